version: 2

models:
  - name: int_best_quotes
    description: >-
      One row per book and instant: the best bid and ask at minimum size, in ticks, until the next instant. The best
      bid is the highest price at which the buy orders at that price or higher total the minimum size; the best ask
      likewise. Every programme, clause 2.1. Premium options, clause 3.1; reading: effective-spread.

  - name: int_block_ladders
    description: >-
      One row per book and block of 128 instants: each side's orders that rest in it and are not behind a guard, as a
      list with the best price first. This is the only place where orders are sorted by price.

  - name: int_book_blocks
    description: >-
      One row per book and block of 128 instants, with its span. Later steps work block by block, which keeps them
      linear in the size of the book.

  - name: int_book_events
    description: >-
      One row per order log row and book that it belongs to, with its price in ticks and a number for any fault in the
      row itself. Other firms' sections and contracts under no obligation drop out here. Every programme, clause 2.1.

  - name: int_book_faults
    description: One row per book and kind of fault in its events, with a count and the first such event.

  - name: int_book_guards
    description: >-
      One row per book, side and span of 1,024 instants in which a minimum size rests throughout: the price at which
      it is reached. No order behind it can set the best price, so far orders are dropped before they cost anything.

  - name: int_book_instants
    description: >-
      One row per book and instant, with the time through which the book stands unchanged. The rows tile the day.
      Every programme, clause 2.1; readings: day-change, timestamps.

  - name: int_irregular_events
    description: >-
      One row per distinct event of an order that is not plain, with the quantity that it leaves and any fault. Events
      apply by time, then sequence number. Side and price are those of the add. An event with no earlier add that day
      is an orphan and changes nothing. Every programme, clause 2.1; readings: day-change, icebergs.

  - name: int_numbered_events
    description: >-
      One row per event of a book, with the number of its instant. All events of one timestamp share an instant, since
      the book is read only after the last of them. Instant 0 is the empty book at the start of the Trading Day. Every
      programme, clause 2.1; readings: day-change, timestamps.

  - name: int_order_lives
    description: >-
      One row per order and stretch of instants through which it rests with one quantity. An order that is never
      removed rests to the end of the Trading Day. Every programme, clause 2.1; reading: day-change.

  - name: int_orders
    description: >-
      One row per order of a book. Most are plain: one add, then at most one later event that takes it all. Only the
      rest need replaying event by event, and only they can be at fault. Every programme, clause 2.1.

  - name: int_replay
    description: >-
      One row per stretch of one state or per kind of fault: all that is kept from the replay of the books. They share
      a table so that one pass over the log yields both. int_window_states and int_log_findings part them again.

  - name: int_run_ladders
    description: >-
      One row per book and run of 16 instants: the orders of its block that can set a best price in the run. They rest
      at some point of it, and are not behind a minimum size that rests through all of it.

  - name: int_state_stretches
    description: >-
      One row per obligation window and unbroken stretch of one state. Every programme, clause 2.2. Premium options,
      clause 3.1; reading: effective-spread.

  - name: int_window_quotes
    description: >-
      One row per obligation window and instant of its book, cut to the window, with the maker's state. Present means
      0 < ask - bid <= limit. Every programme, clauses 2.1 and 2.2.

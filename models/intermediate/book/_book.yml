version: 2

models:
  - name: int_best_quotes
    description: >-
      One row per book and instant: the best bid and ask at minimum size, in ticks, until the next instant. The best
      bid is the highest price at which the buy orders at that price or higher total the minimum size; the best ask
      likewise. Every programme, clause 2.1. Premium options, clause 3.1; reading: effective-spread.

  - name: int_book_changes
    description: >-
      One row per opening or closing of a piece: an order over a stretch with one quantity. A plain order is one
      piece. All changes of one timestamp share an instant, since the book is read only after the last of them. Every
      programme, clause 2.1; reading: timestamps.

  - name: int_book_events
    description: >-
      One row per order log row and book that it belongs to, with its price in ticks. Other firms' sections and
      contracts under no obligation drop out here. Every programme, clause 2.1.

  - name: int_book_ladders
    description: >-
      One row per book and run of 16 instants: the orders that can set a best price in it, best price first. Orders
      are sorted once per block of 128 instants. An order priced behind a minimum size that rests throughout can never
      be the best price, so it is dropped, first for the block and then for the run.

  - name: int_irregular_events
    description: >-
      One row per distinct event of an irregular order, with the quantity that it leaves and any fault. Events apply
      by time, then sequence number. Side and price are those of the add. An event with no earlier add that day is an
      orphan and changes nothing. Every programme, clause 2.1; readings: day-change, icebergs.

  - name: int_irregular_orders
    description: >-
      One row per irregular order. Most orders are plain: one add, then at most one later event that takes it all.
      Only the rest need replaying event by event, and only they can be at fault.

  - name: int_log_activity
    description: >-
      One row per file, minute and section of the order log in the judged days, other firms' sections together as
      null. It shows which days are there, which files feed them and whether the clock looks right. Rows with no time
      are kept.

  - name: int_log_findings
    description: >-
      One row per book and kind of fault in its events, with a count and the first such event. The data tests read
      this summary, so they never scan the log.

  - name: int_order_lives
    description: >-
      One row per piece of an order, with the first and last instant at which it rests. An order that is never removed
      rests to the end of the Trading Day. Every programme, clause 2.1; reading: day-change.

  - name: int_window_quotes
    description: >-
      One row per obligation window and instant of its book, cut to the window, with the maker's state. Present means
      0 < ask - bid <= limit. Every programme, clauses 2.1 and 2.2.

  - name: int_window_states
    description: >-
      One row per obligation window and unbroken stretch of one state. This is the last log-sized step. Every
      programme, clause 2.2. Premium options, clause 3.1; reading: effective-spread.

version: 2

models:
  - name: int_book_sections
    description: One row per book and section whose orders go into it. Every programme, clause 3.1.

  - name: int_books
    description: >-
      One row per book: an agreement's orders in one contract on one Trading Day, read at one minimum size. Every
      programme, clause 2.1; reading: day-change.

  - name: int_expiries
    description: >-
      One row per programme, k, Trading Day and expiry rank i. A contract is still i=1 on its expiry day. Futures
      programmes, clause 2.2.2; Premium options, clause 2.2.3; reading: monthly-series.

  - name: int_futures_limits
    description: >-
      One row per futures obligation and stretch of its quantum under one settlement price: limit = a x SP, not
      rounded. Futures programmes, clause 2.1; reading: settlement-price.

  - name: int_futures_obligations
    description: >-
      One row per programme, k, i, q and Trading Day on which a future must be quoted. A missing contract or quantum
      leaves nulls for the data tests to name. Futures programmes, clause 2.2.1; reading: second-expiry.

  - name: int_obligations
    description: >-
      One row per agreement, k, i, q and Trading Day that is obliged, futures and options alike. Every programme,
      clause 2.2.

  - name: int_option_limits
    description: >-
      One row per option slot and stretch under one contract, underlying price, IV and vega. Limit = max(a x IV x vega
      x 100 / sqrt(days / 365), b% x underlying price), rounded half up to the tick. Premium options, clause 2.2.1;
      readings: option-limit, option-inputs.

  - name: int_option_obligations
    description: >-
      One row per programme, k, i, q and Trading Day on which an option series must be quoted. A missing expiry or
      quantum leaves nulls for the data tests to name. Premium options, clause 2.2.2; reading: missing-rows.

  - name: int_option_slots
    description: >-
      One row per option obligation, slot and stretch of its quantum under one central strike and underlying price.
      The slot passes to another contract when the central strike moves. Premium options, Tables 1-5; reading: slots.

  - name: int_quantum_days
    description: >-
      One row per programme, quantum and Trading Day, with its span. A quantum that starts at or after the cut-off is
      held on the previous Trading Day's date. Every programme, clause 2.2; readings: trading-day, quantum-length.

  - name: int_windows
    description: >-
      One row per obligation window: an agreement's slot over a stretch with one contract, limit and minimum size.
      Every programme reduces to these, so one book and one presence model serve them all. Every programme, clause
      2.2.

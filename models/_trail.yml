# The trails that an auditor follows. `mmpay lineage` draws them, with the arrows taken from dbt's graph, and
# tests/python/models/test_trail.py holds them to that graph.
#
# A step names the `model` that holds its rule, the clause that the model's header cites, and the result `table` in
# which to see it. `also` lists the other models of the step. `serves` names the routes that pass through it, if not
# all do. `lane` is its column in the drawing, 1 unless given. A `folded` box stands for whole folders.
exposures:
  - name: payout_trail
    label: From the order log to a payout
    type: analysis
    owner: {name: mmpay}
    depends_on: [ref('payouts')]
    config:
      meta:
        routes: [futures payout, options fees, options prize]
        steps:
          - title: Rules in force
            says: >-
              A Trading Day runs from one cut-off to the next. On each, the rule row that starts last wins, and an
              agreement covers its sections and instruments.
            clause: Every programme, clauses 1 and 2.1
            model: int_rules_in_force
            also: [int_calendar, int_trading_days, int_agreement_instruments, int_agreement_sections, int_instrument_days]
            table: periods
          - title: What is owed
            says: >-
              Each quantum obliges the nearest expiries that are still alive when it starts, at the size and share of
              time that the tables give.
            clause: Futures programmes, clause 2.2.2. Premium options, clause 2.2.3
            model: int_expiries
            also: [int_quantum_days, int_futures_obligations, int_option_obligations, int_obligations]
            table: daily_presence
          - title: A future's limit
            says: The spread may be at most a percent of the settlement price last published.
            clause: Futures programmes, clause 2.2.1
            model: int_futures_limits
            table: obligation_windows
            serves: [futures payout]
            lane: 0
          - title: An option's limit
            says: >-
              Each slot follows the central strike. Its limit is the larger of a share of IV × vega and a percent of the
              underlying's price, in whole ticks.
            clause: Premium options, clause 2.2.1
            model: int_option_limits
            also: [int_option_slots]
            table: obligation_windows
            serves: [options fees, options prize]
            lane: 2
          - title: Obligation windows
            says: >-
              A limit that the exchange published overrules ours. Every obligation becomes windows with one contract,
              limit and minimum size.
            clause: Every programme, clause 2.2
            model: int_agreement_limits
            also: [int_published_limits, int_windows]
            table: obligation_windows
          - title: Order log to book
            says: >-
              From the order log come the best bid and ask at the minimum size, after every timestamp. The maker is
              present while 0 < ask − bid ≤ limit.
            clause: Every programme, clauses 2.1 and 2.2
            model: int_defined_states
            also: [int_defined_orders, int_defined_prices]
            computed_by: int_replay
            proved_by: int_definition_check
            proof: >-
              This SQL is the definition. An engine computes the month faster, into int_replay. Every run also runs the
              definition, on books drawn by lot with a missed quantum first, and compares every stretch to the
              nanosecond. Any difference stops the run before payouts is built. To compare every book of a month, run
              mmpay verify --by-definition.
            table: presence_intervals
          - title: Presence
            says: The time present in a slot is added up over the quantum. Less than the minimum share is a miss.
            clause: Every programme, clause 2.2
            model: int_daily_presence
            table: daily_presence
          - title: Misses and voiding
            says: Misses are counted over the month. One more than is allowed voids the services in its scope.
            clause: Every programme, clause 2.3
            model: int_allowances
            also: [int_month_terms, int_voided]
            table: allowances
          - title: The indicator I
            says: I is −1 below the minimum and 1 from the full threshold. Between them it rises by the programme's power.
            clause: Every programme, clause 3.1
            model: int_indicators
            table: daily_indicators
            serves: [futures payout, options fees]
          - title: Fees that count
            says: >-
              The side with the later order is active. A fee counts when its trade is not addressed and falls in a
              window of its contract.
            clause: Every programme, clause 3.1
            model: int_agreement_fees
            also: [int_trades, int_trade_sides]
            table: daily_indicators
            serves: [futures payout, options fees]
            lane: 0
          - title: Formula 1
            says: A share of each quantum's fees is returned, times I + 1. For options, one missed slot makes it nothing.
            clause: Every programme, Formula 1
            model: int_formula_1
            table: payout_lines
            serves: [futures payout, options fees]
            lane: 0
          - title: Formula 2, futures
            says: Each quantum earns from S1 to S2 by its I, and a pool pays the mean over its obliged quanta.
            clause: Futures programmes, Formula 2
            model: int_formula_2
            table: payout_lines
            serves: [futures payout]
          - title: The daily rating
            says: An options maker is rated each day on its presence, its volume and how tight its spreads were.
            clause: Premium options, Formula 2
            model: int_daily_ratings
            also: [int_trades, int_trade_sides, int_option_trade_sides, int_option_volumes]
            table: daily_ratings
            serves: [options prize]
            lane: 2
          - title: Places and prizes
            says: The daily ratings add up to R. The three best that are not voided win the prizes, and a tie splits them.
            clause: Premium options, Formula 2
            model: int_rankings
            also: [int_places]
            table: rankings
            serves: [options prize]
            lane: 2
          - title: Pools and payout
            says: Each pool's terms are summed, divided and rounded half up, once. A payout is the sum of its pools.
            clause: Every programme, clause 3.1
            model: int_pools
            also: [payouts]
            table: payouts
        folded:
          - title: Variants
            says: >-
              What-if's ticks, and the other choices of readings. As shipped they pass limits and terms on unchanged.
            folders: [variants]
            beside: int_pools
            lane: 0
          - title: Engines
            says: >-
              Faster ways to the rows of the book's definition. They compute no money, and every run compares them with
              it.
            folders: [book, batching, log]
            also: [int_books, int_book_sections]
            beside: int_defined_states
            lane: 2
          - title: Checks
            says: >-
              Problems stop the run, doubts flag a figure, and the comparison proves the engine. None changes an amount.
            folders: [problems, doubts, comparison]
            also: [int_period, int_payout_lines]
            beside: int_pools
            lane: 2

  - name: margin_trail
    label: From trades and prices to variation margin
    type: analysis
    owner: {name: mmpay}
    depends_on: [ref('variation_margin')]
    config:
      meta:
        steps:
          - title: The contract's terms
            says: The lot, tick and tick value are those in force on the Trading Day.
            clause: Perpetual futures Specification, Appendix 1
            model: int_perpetual_terms
            table: perpetual_funding
          - title: Prices and dividends
            says: >-
              Each day has its settlement prices and the previous evening's. A dividend falls on its record date, or the
              last Trading Day before it.
            clause: Perpetual futures Specification, clauses 2.1.7 and 2.1.8
            model: int_perpetual_days
            table: variation_margin_lots
            lane: 0
          - title: The swap rate
            says: The mean gap between contract and share, less the band L1 and capped at L2, unless a rate is published.
            clause: Perpetual futures Specification, clause 2.1.3.2
            model: int_funding
            table: perpetual_funding
            lane: 0
          - title: Positions
            says: A position is carried from day to day. Buys and sells offset, and an exercise ends its quantity.
            clause: Perpetual futures Specification, clauses 1.5 and 3.2
            model: int_perpetual_positions
            also: [int_opening_positions, int_perpetual_trades]
            table: perpetual_positions
            lane: 2
          - title: Margin for each lot
            says: >-
              A carried position or a trade earns the price's move and any dividend, less funding, rounded to the kopeck
              for one contract.
            clause: Perpetual futures Specification, clauses 2.1.3.1, 2.1.3.2 and 2.1.4
            model: int_margin_lots
            table: variation_margin_lots
          - title: The section's margin
            says: The lots of a clearing are added up. A positive amount is received by the section.
            clause: Perpetual futures Specification, clause 2.1.6
            model: variation_margin
            table: variation_margin

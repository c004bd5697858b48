version: 2

models:
  - name: int_agreement_fees
    description: >-
      One row per side of a trade and agreement that owns it. The fee counts, and has a k, when the trade is not
      addressed and falls in an obligation window of its contract. Every programme, clause 3.1; reading: own-trades.

  - name: int_option_trade_sides
    description: >-
      One row per maker's side of a trade that counts towards the volumes of an options rating: not addressed, inside
      the quantum, at any strike of an obliged expiry. Premium options, clause 3.1; reading: volumes.

  - name: int_option_volumes
    description: >-
      One row per options agreement, k, q and Trading Day: actMM, pasMM, pasTotal and Total, in contracts. Premium
      options, clause 3.1; reading: volumes.

  - name: int_trade_sides
    description: >-
      One row per side of a trade. A side is active when its order number is greater than the counter order's. Every
      programme, clause 3.1.
    config:
      materialized: view

  - name: int_trades
    description: One row per distinct trade of the judged days with one of our sections on either side.

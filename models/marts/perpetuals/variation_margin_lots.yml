models:
  - name: variation_margin_lots
    description: >-
      The price move, dividend and funding behind the margin, per clearing and carried position or side of a trade.
    data_tests:
      - unique_key:
          name: variation_margin_lots_key_is_unique
          arguments: {columns: [section, contract, trading_day, clearing, trade_id, qty]}
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: section
        data_type: varchar
        description: '{{ doc("section") }}'
        constraints: [{type: not_null}]
      - name: contract
        data_type: varchar
        description: '{{ doc("contract") }}'
        constraints: [{type: not_null}]
      - name: trading_day
        data_type: date
        description: '{{ doc("trading_day") }}'
        constraints: [{type: not_null}]
      - name: clearing
        data_type: varchar
        description: '{{ doc("clearing") }}'
        constraints: [{type: not_null}]
      - name: trade_id
        data_type: bigint
        description: The trade. Empty for the carried position.
      - name: qty
        data_type: bigint
        description: Contracts. Long is positive.
        constraints: [{type: not_null}]
      - name: base_price
        data_type: decimal(18,6)
        description: Price that the move is measured from.
        constraints: [{type: not_null}]
      - name: settlement_price
        data_type: decimal(18,6)
        description: Settlement price of this clearing.
        constraints: [{type: not_null}]
      - name: price_move
        data_type: double
        description: Roubles per long contract from the price move, unrounded.
        constraints: [{type: not_null}]
      - name: dividend
        data_type: double
        description: Roubles per long contract from a dividend, unrounded.
        constraints: [{type: not_null}]
      - name: funding
        data_type: double
        description: Roubles per long contract from funding, unrounded.
        constraints: [{type: not_null}]
      - name: amount_per_contract
        data_type: decimal(18,2)
        description: The three together, rounded to the kopeck.
        constraints: [{type: not_null}]
      - name: amount
        data_type: decimal(18,2)
        description: Roubles received by the section for the lot.
        constraints: [{type: not_null}]

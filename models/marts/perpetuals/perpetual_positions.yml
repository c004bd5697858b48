version: 2

models:
  - name: perpetual_positions
    description: >-
      One row per section, perpetual future and Trading Day, for the pairs that hold or trade it in the month. Buys
      and sells offset, and an exercise ends its quantity after the evening clearing. Perpetual futures Specification,
      clauses 1.5 and 3.2.
    data_tests:
      - unique_key:
          name: perpetual_positions_key_is_unique
          arguments: {columns: [section, contract, trading_day]}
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
      - name: opening_qty
        data_type: bigint
        description: Contracts carried into the day. Long is positive.
        constraints: [{type: not_null}]
      - name: traded_qty
        data_type: bigint
        description: Contracts bought less sold.
        constraints: [{type: not_null}]
      - name: exercised_qty
        data_type: bigint
        description: Contracts exercised after the evening clearing, signed as the position.
        constraints: [{type: not_null}]
      - name: closing_qty
        data_type: bigint
        description: Contracts carried out of the day.
        constraints: [{type: not_null}]

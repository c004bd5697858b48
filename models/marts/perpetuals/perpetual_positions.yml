models:
  - name: perpetual_positions
    description: Opening, traded, exercised and closing quantities, per section, perpetual future and Trading Day.
    constraints: [{type: primary_key, columns: [section, contract, trading_day]}]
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

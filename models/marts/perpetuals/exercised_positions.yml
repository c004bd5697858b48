models:
  - name: exercised_positions
    description: >-
      One row per exercise, with the position that it opens in the quarterly future, on the same side, at the evening
      price x Lot.
    constraints: [{type: primary_key, columns: [trading_day, section, contract, into_contract]}]
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: trading_day
        data_type: date
        description: '{{ doc("trading_day") }}'
        constraints: [{type: not_null}]
      - name: section
        data_type: varchar
        description: '{{ doc("section") }}'
        constraints: [{type: not_null}]
      - name: contract
        data_type: varchar
        description: '{{ doc("contract") }}'
        constraints: [{type: not_null}]
      - name: into_contract
        data_type: varchar
        description: The quarterly future opened.
        constraints: [{type: not_null}]
      - name: qty
        data_type: bigint
        description: Contracts opened. Long is positive.
        constraints: [{type: not_null}]
      - name: price
        data_type: decimal(18,6)
        description: >-
          Opening price: the evening settlement price x Lot.
        constraints: [{type: not_null}]

models:
  - name: variation_margin
    description: >-
      One row per section, perpetual future, Trading Day and clearing that a position or trade went through. A positive
      amount is received by the section.
    constraints: [{type: primary_key, columns: [section, contract, trading_day, clearing]}]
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
      - name: amount
        data_type: decimal(18,2)
        description: Roubles received by the section. Negative when it pays.
        constraints: [{type: not_null}]
      - name: is_in_doubt
        data_type: boolean
        description: '{{ doc("is_in_doubt") }}'
        constraints: [{type: not_null}]

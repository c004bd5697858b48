models:
  - name: closing_positions
    description: >-
      One row per section and perpetual future after the last judged day. Flat sections keep a row, so that the next
      month still covers them.
    constraints: [{type: primary_key, columns: [section, contract]}]
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: next_month
        data_type: varchar
        description: The month that the position is carried into.
        constraints: [{type: not_null}]
      - name: section
        data_type: varchar
        description: '{{ doc("section") }}'
        constraints: [{type: not_null}]
      - name: contract
        data_type: varchar
        description: '{{ doc("contract") }}'
        constraints: [{type: not_null}]
      - name: qty
        data_type: bigint
        description: Contracts. Long is positive.
        constraints: [{type: not_null}]
      - name: is_month_to_date
        data_type: boolean
        description: '{{ doc("is_month_to_date") }}'
        constraints: [{type: not_null}]
      - name: is_in_doubt
        data_type: boolean
        description: '{{ doc("is_in_doubt") }}'
        constraints: [{type: not_null}]

models:
  - name: money_left
    description: >-
      One row per agreement, formula and cause, with the money left on the table against full presence with the same
      trades. Options prizes are left out, since they depend on other makers.
    constraints: [{type: primary_key, columns: [agreement, formula, cause]}]
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: agreement
        data_type: varchar
        description: '{{ doc("agreement") }}'
        constraints: [{type: not_null}]
      - name: formula
        data_type: integer
        description: '{{ doc("formula") }}'
        constraints: [{type: not_null}]
      - name: cause
        data_type: varchar
        description: >-
          `below_full` (between the thresholds), `missed` or `voided`.
        constraints: [{type: not_null}]
      - name: amount
        data_type: decimal(18,2)
        description: Roubles left on the table for this cause.
        constraints: [{type: not_null}]

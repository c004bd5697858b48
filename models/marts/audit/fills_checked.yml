models:
  - name: fills_checked
    description: >-
      One row per agreement, with how many of its fills were set beside the trades. Any that differ are in doubts.
    constraints: [{type: primary_key, columns: [agreement]}]
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: agreement
        data_type: varchar
        description: '{{ doc("agreement") }}'
        constraints: [{type: not_null}]
      - name: fills
        data_type: bigint
        description: Distinct fills in the contracts that bear on its pay, addressed ones aside.
        constraints: [{type: not_null}]

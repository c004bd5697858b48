models:
  - name: payout_pools
    description: One row per agreement, formula and pool, with its numbers filled in as amount = terms / divisor.
    constraints:
      - {type: primary_key, columns: [agreement, formula, pool]}
      - {type: check, expression: amount >= 0 or formula = 1}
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
      - name: pool
        data_type: varchar
        description: '{{ doc("pool") }}'
        constraints: [{type: not_null}]
      - name: lines
        data_type: integer
        description: Number of payout lines in the pool.
        constraints: [{type: not_null}]
      - name: terms
        data_type: decimal(30,12)
        description: Sum of their terms, in roubles.
        constraints: [{type: not_null}]
      - name: pool_divisor
        data_type: integer
        description: '{{ doc("pool_divisor") }}'
        constraints: [{type: not_null}]
      - name: amount
        data_type: decimal(18,2)
        description: Roubles that the pool adds to the payout.
        constraints: [{type: not_null}]
      - name: amount_left
        data_type: decimal(18,2)
        description: '{{ doc("amount_left") }}'
        constraints: [{type: not_null}]
      - name: working
        data_type: varchar
        description: 'How the amount was worked out, before rounding. {{ doc("working") }}'
        constraints: [{type: not_null}]

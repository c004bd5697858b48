models:
  - name: payout_lines
    description: >-
      What each obliged row or prize added to a payout, and left on the table. The lines total the payout exactly.
    data_tests:
      - unique_key:
          name: payout_lines_key_is_unique
          arguments: {columns: [agreement, formula, pool, k, i, q, trading_day]}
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
      - name: k
        data_type: integer
        description: '{{ doc("k") }}'
        constraints: [{type: not_null}]
      - name: i
        data_type: integer
        description: '{{ doc("i") }}'
      - name: q
        data_type: integer
        description: '{{ doc("q") }}'
      - name: trading_day
        data_type: date
        description: '{{ doc("trading_day") }}'
      - name: pool_divisor
        data_type: integer
        description: '{{ doc("pool_divisor") }}'
        constraints: [{type: not_null}]
      - name: term
        data_type: decimal(30,12)
        description: The row's term in the formula before division and rounding, in roubles.
        constraints: [{type: not_null}]
      - name: amount
        data_type: decimal(18,2)
        description: Roubles that the line adds to the payout.
        constraints: [{type: not_null}]
      - name: amount_left
        data_type: decimal(18,2)
        description: '{{ doc("amount_left") }}'
        constraints: [{type: not_null}]
      - name: shortfall_cause
        data_type: varchar
        description: >-
          Why money was left: `below_full`, `missed` or `voided`. Empty where none was.
      - name: paid_days
        data_type: integer
        description: 1, unless a part month is prorated. Then the term is multiplied by these days, and the divisor by the month's.
        constraints: [{type: not_null}]
      - name: working
        data_type: varchar
        description: 'How the term was worked out. Empty for a voided row. {{ doc("working") }}'

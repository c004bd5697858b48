models:
  - name: allowances
    description: Misses used and allowed, one row per agreement, k, q and, where each expiry has its own allowance, i.
    constraints:
      - {type: check, expression: misses >= 0 and allowed >= 0}
    data_tests:
      - unique_key:
          name: allowances_key_is_unique
          arguments: {columns: [agreement, k, i, q]}
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: agreement
        data_type: varchar
        description: '{{ doc("agreement") }}'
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
        constraints: [{type: not_null}]
      - name: asset
        data_type: varchar
        description: '{{ doc("asset") }}'
        constraints: [{type: not_null}]
      - name: quanta
        data_type: varchar
        description: '{{ doc("quanta") }}'
        constraints: [{type: not_null}]
      - name: misses
        data_type: integer
        description: Trading Days missed.
        constraints: [{type: not_null}]
      - name: allowed
        data_type: integer
        description: Misses allowed in the month.
        constraints: [{type: not_null}]
      - name: misses_left
        data_type: integer
        description: Misses still allowed. At 0, one more voids.
        constraints: [{type: not_null}]
      - name: is_breached
        data_type: boolean
        description: True when misses exceed the allowance.
        constraints: [{type: not_null}]
      - name: void_scope
        data_type: varchar
        description: >-
          What a breach voids: the `agreement`, the `instrument`, or the instrument in these `quanta`.
        constraints: [{type: not_null}]
      - name: is_month_to_date
        data_type: boolean
        description: '{{ doc("is_month_to_date") }}'
        constraints: [{type: not_null}]

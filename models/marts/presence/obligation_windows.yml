models:
  - name: obligation_windows
    description: What was owed and why, one row per stretch of a slot with one contract, limit and minimum size.
    data_tests:
      - unique_key:
          name: obligation_windows_key_is_unique
          arguments: {columns: [agreement, k, i, q, trading_day, option_type, strike_offset, started_at]}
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
        constraints: [{type: not_null}]
      - name: q
        data_type: integer
        description: '{{ doc("q") }}'
        constraints: [{type: not_null}]
      - name: trading_day
        data_type: date
        description: '{{ doc("trading_day") }}'
        constraints: [{type: not_null}]
      - name: option_type
        data_type: varchar
        description: '{{ doc("option_type") }}'
      - name: strike_offset
        data_type: integer
        description: '{{ doc("strike_offset") }}'
      - name: contract
        data_type: varchar
        description: '{{ doc("contract") }}'
        constraints: [{type: not_null}]
      - name: started_at
        data_type: timestamp_ns
        description: '{{ doc("started_at") }}'
        constraints: [{type: not_null}]
      - name: ended_at
        data_type: timestamp_ns
        description: '{{ doc("ended_at") }}'
        constraints: [{type: not_null}]
      - name: spread_limit
        data_type: decimal(30,14)
        description: Widest spread that counts as present, in price units.
        constraints: [{type: not_null}]
      - name: limit_basis
        data_type: varchar
        description: The figures that the limit comes from.
        constraints: [{type: not_null}]
      - name: min_size
        data_type: bigint
        description: Minimum quoted size, in contracts.
        constraints: [{type: not_null}]
      - name: present_ns
        data_type: bigint
        description: '{{ doc("present_ns") }}'
        constraints: [{type: not_null}]
      - name: is_borrowed
        data_type: boolean
        description: True where the rule row is borrowed from another table of the document.
        constraints: [{type: not_null}]
      - name: source
        data_type: varchar
        description: Document and table of the rule row.
      - name: computed_limit
        data_type: decimal(30,14)
        description: '{{ doc("computed_limit") }}'
      - name: published_limit
        data_type: decimal(18,6)
        description: '{{ doc("published_limit") }}'

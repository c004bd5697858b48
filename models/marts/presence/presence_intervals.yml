models:
  - name: presence_intervals
    description: One row per unbroken stretch of one state in one slot and contract. The stretches tile each quantum.
    data_tests:
      - unique_key:
          name: presence_intervals_key_is_unique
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
      - name: state
        data_type: varchar
        description: >-
          `present`, `too_wide`, `crossed` (ask at or below bid) or `short_size` (a side lacks the minimum size).
        constraints: [{type: not_null}]
      - name: duration_ns
        data_type: bigint
        description: Length in nanoseconds.
        constraints: [{type: not_null}]

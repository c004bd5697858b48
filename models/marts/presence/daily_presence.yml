models:
  - name: daily_presence
    description: Time present and time obliged, per agreement, k, i, q, Trading Day and slot.
    constraints:
      - {type: check, expression: quantum_ns > 0 and present_ns between 0 and quantum_ns}
    data_tests:
      - unique_key:
          name: daily_presence_key_is_unique
          arguments: {columns: [agreement, k, i, q, trading_day, option_type, strike_offset]}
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
      - name: expiry
        data_type: date
        description: Expiry date of the obliged contract or series.
        constraints: [{type: not_null}]
      - name: quantum_ns
        data_type: bigint
        description: Length of the quantum in nanoseconds.
        constraints: [{type: not_null}]
      - name: present_ns
        data_type: bigint
        description: '{{ doc("present_ns") }}'
        constraints: [{type: not_null}]
      - name: presence_share
        data_type: double
        description: '{{ doc("presence_share") }}'
        constraints: [{type: not_null}]
      - name: min_presence_pct
        data_type: decimal(9,6)
        description: Presence, in percent, below which the slot is missed.
        constraints: [{type: not_null}]
      - name: is_miss
        data_type: boolean
        description: True when presence is below the minimum.
        constraints: [{type: not_null}]
      - name: weight
        data_type: decimal(9,6)
        description: Weight w of the slot. Empty for futures.
      - name: avg_eff_s
        data_type: double
        description: >-
          Mean of (limit - effective spread) / limit over present time, 0 if never present. Empty for futures.
      - name: paid_i
        data_type: integer
        description: The i of the row in daily_indicators that this slot counts towards. Empty where expiries are pooled.

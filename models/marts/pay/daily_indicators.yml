models:
  - name: daily_indicators
    description: >-
      The indicator and the fees that it multiplies, one row per agreement, k, q, Trading Day and, for futures, i.
      Voided rows keep their figures.
    constraints:
      - {type: check, expression: indicator between -1 and 1}
      - {type: check, expression: presence_share between 0 and 1}
    data_tests:
      - unique_key:
          name: daily_indicators_key_is_unique
          arguments: {columns: [agreement, k, i, q, trading_day]}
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
      - name: trading_day
        data_type: date
        description: '{{ doc("trading_day") }}'
        constraints: [{type: not_null}]
      - name: asset
        data_type: varchar
        description: '{{ doc("asset") }}'
        constraints: [{type: not_null}]
      - name: presence_share
        data_type: double
        description: '{{ doc("presence_share") }}'
        constraints: [{type: not_null}]
      - name: min_presence_pct
        data_type: decimal(9,6)
        description: >-
          Pcn: presence, in percent, below which I is -1.
        constraints: [{type: not_null}]
      - name: full_presence_pct
        data_type: decimal(9,6)
        description: Presence, in percent, from which I is 1.
        constraints: [{type: not_null}]
      - name: exponent
        data_type: integer
        description: Power of I between the two thresholds.
        constraints: [{type: not_null}]
      - name: is_miss
        data_type: boolean
        description: True when the row, or any of its option slots, is below the minimum.
        constraints: [{type: not_null}]
      - name: indicator
        data_type: decimal(13,12)
        description: I, from -1 to 1.
        constraints: [{type: not_null}]
      - name: l_factor
        data_type: integer
        description: >-
          L: 0 when an option slot missed, else 1. Always 1 for futures.
        constraints: [{type: not_null}]
      - name: fee_active
        data_type: decimal(18,2)
        description: Exchange and clearing fees of active sides, in roubles.
        constraints: [{type: not_null}]
      - name: fee_passive
        data_type: decimal(18,2)
        description: Exchange and clearing fees of passive sides, in roubles.
        constraints: [{type: not_null}]
      - name: active_share
        data_type: decimal(9,6)
        description: Formula 1 share of active fees.
        constraints: [{type: not_null}]
      - name: passive_share
        data_type: decimal(9,6)
        description: Formula 1 share of passive fees.
        constraints: [{type: not_null}]
      - name: pool
        data_type: varchar
        description: Formula 2 pool of the row. Empty where there is none.
      - name: s1
        data_type: decimal(18,2)
        description: S1 of the row, in roubles.
      - name: s2
        data_type: decimal(18,2)
        description: S2 of the row, in roubles.
      - name: is_voided
        data_type: boolean
        description: '{{ doc("is_voided") }}'
        constraints: [{type: not_null}]
      - name: void_reason
        data_type: varchar
        description: The breaches that void the row.
      - name: is_in_doubt
        data_type: boolean
        description: '{{ doc("is_in_doubt") }}'
        constraints: [{type: not_null}]
      - name: working
        data_type: varchar
        description: 'How I was worked out, where presence lies between the thresholds. {{ doc("working") }}'
      - name: void_details
        data_type: varchar
        description: The breaches of void_reason as a JSON list, each with its asset, k, i, q, misses and allowed.

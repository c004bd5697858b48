models:
  - name: daily_ratings
    description: >-
      One row per options agreement, k, q and Trading Day, with each term of the rating apart. Missed and voided days
      keep their figures.
    constraints: [{type: primary_key, columns: [agreement, k, q, trading_day]}]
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
      - name: q
        data_type: integer
        description: '{{ doc("q") }}'
        constraints: [{type: not_null}]
      - name: trading_day
        data_type: date
        description: '{{ doc("trading_day") }}'
        constraints: [{type: not_null}]
      - name: rating_formula
        data_type: varchar
        description: Name of the rating formula in the rules.
        constraints: [{type: not_null}]
      - name: presence_share
        data_type: double
        description: '{{ doc("presence_share") }}'
        constraints: [{type: not_null}]
      - name: lambda_factor
        data_type: decimal(9,6)
        description: Lambda.
        constraints: [{type: not_null}]
      - name: passive_volume
        data_type: bigint
        description: >-
          pasMM: own passive contracts against outsiders.
        constraints: [{type: not_null}]
      - name: active_volume
        data_type: bigint
        description: >-
          actMM: own active contracts against outsiders.
        constraints: [{type: not_null}]
      - name: makers_passive_volume
        data_type: bigint
        description: >-
          pasTotal: all makers' passive contracts against outsiders.
        constraints: [{type: not_null}]
      - name: total_volume
        data_type: bigint
        description: >-
          Total: contracts of trades with a maker on either side.
        constraints: [{type: not_null}]
      - name: presence_term
        data_type: double
        description: '{{ doc("presence_term") }}'
        constraints: [{type: not_null}]
      - name: passive_term
        data_type: double
        description: '{{ doc("passive_term") }}'
        constraints: [{type: not_null}]
      - name: active_term
        data_type: double
        description: '{{ doc("active_term") }}'
        constraints: [{type: not_null}]
      - name: spread_term
        data_type: double
        description: '{{ doc("spread_term") }}'
        constraints: [{type: not_null}]
      - name: rating
        data_type: double
        description: >-
          The daily rating: the sum of the four terms.
        constraints: [{type: not_null}]

models:
  - name: periods
    description: One row per month, with how much of it the results cover.
    constraints: [{type: primary_key, columns: [month]}]
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: through
        data_type: date
        description: Last Trading Day judged.
        constraints: [{type: not_null}]
      - name: days_judged
        data_type: integer
        description: Trading Days judged.
        constraints: [{type: not_null}]
      - name: days_remaining
        data_type: integer
        description: Trading Days of the month not yet judged.
        constraints: [{type: not_null}]
      - name: is_month_to_date
        data_type: boolean
        description: '{{ doc("is_month_to_date") }}'
        constraints: [{type: not_null}]
      - name: is_in_doubt
        data_type: boolean
        description: True when any figure of the month is in doubt, or may be missing.
        constraints: [{type: not_null}]
      - name: are_positions_carried
        data_type: boolean
        description: True when no positions were given, and the month opens with the close of the month before.
        constraints: [{type: not_null}]

models:
  - name: payouts
    description: The amount due, one row per agreement and formula. Both rows exist even at zero.
    constraints:
      - {type: primary_key, columns: [agreement, formula]}
      - {type: check, expression: amount >= 0 or (formula = 1 and is_in_doubt)}  # a negative fee is a doubt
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
      - name: maker
        data_type: varchar
        description: Name of the market maker.
        constraints: [{type: not_null}]
      - name: client
        data_type: varchar
        description: Client of a trilateral agreement.
      - name: programme
        data_type: varchar
        description: Programme id.
        constraints: [{type: not_null}]
      - name: amount
        data_type: decimal(18,2)
        description: Roubles due.
        constraints: [{type: not_null}]
      - name: amount_at_full_presence
        data_type: decimal(18,2)
        description: Roubles due had every quantum been fully present, with the same trades and prizes.
        constraints: [{type: not_null}]
      - name: is_provisional
        data_type: boolean
        description: '{{ doc("is_provisional") }}'
        constraints: [{type: not_null}]
      - name: is_month_to_date
        data_type: boolean
        description: '{{ doc("is_month_to_date") }}'
        constraints: [{type: not_null}]
      - name: is_in_doubt
        data_type: boolean
        description: '{{ doc("is_in_doubt") }}'
        constraints: [{type: not_null}]

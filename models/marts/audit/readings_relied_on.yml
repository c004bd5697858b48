models:
  - name: readings_relied_on
    description: One row per agreement and reading of the documents that bears on its programme.
    constraints: [{type: primary_key, columns: [agreement, reading]}]
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: agreement
        data_type: varchar
        description: '{{ doc("agreement") }}'
        constraints: [{type: not_null}]
      - name: reading
        data_type: varchar
        description: Short name in the register of readings.
        constraints: [{type: not_null}]
      - name: clause
        data_type: varchar
        description: Document and clause that leave the question open.
        constraints: [{type: not_null}]
      - name: choice
        data_type: varchar
        description: What mmpay does.
        constraints: [{type: not_null}]
      - name: other_choice
        data_type: varchar
        description: The other plausible choice.
        constraints: [{type: not_null}]
      - name: who_gains
        data_type: varchar
        description: Who gains by the choice made.
        constraints: [{type: not_null}]

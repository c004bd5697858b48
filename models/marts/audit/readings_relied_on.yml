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
      - name: is_switchable
        data_type: boolean
        description: True when a row of adopted_readings can take the other choice.
        constraints: [{type: not_null}]
      - name: is_other_choice
        data_type: boolean
        description: True when the figures follow the other choice, not the shipped one.
        constraints: [{type: not_null}]
      - name: depends_on_inputs
        data_type: boolean
        description: True for a reading that is listed only because of what the inputs give or lack.
        constraints: [{type: not_null}]

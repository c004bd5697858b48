models:
  - name: inputs_checked
    description: >-
      One row per input, witness and agreement, with how much was compared and how much had no witness. What differed
      is in doubts.
    data_tests:
      - unique_key:
          name: inputs_checked_key_is_unique
          arguments: {columns: [agreement, input, witness]}
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: agreement
        data_type: varchar
        description: The agreement whose figures rest on it. Empty for the whole month, margin included.
      - name: input
        data_type: varchar
        description: The input, or `rules` for the user's own rule rows.
        constraints: [{type: not_null}]
      - name: input_columns
        data_type: varchar
        description: Its columns that declare this witness.
      - name: witness
        data_type: varchar
        description: What they are compared with, or `none`.
        constraints: [{type: not_null}]
      - name: compared
        data_type: bigint
        description: Rows, fills or days that were set beside the witness.
        constraints: [{type: not_null}]
      - name: not_compared
        data_type: bigint
        description: Those that had none this month.
        constraints: [{type: not_null}]

models:
  - name: data_warnings
    description: One row per thing that deserves a look but did not stop the run.
    data_tests:
      - unique_key:
          name: data_warnings_key_is_unique
          arguments: {columns: [warning, agreement, contract, trading_day, message]}
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: warning
        data_type: varchar
        description: Kind of warning.
        constraints: [{type: not_null}]
      - name: agreement
        data_type: varchar
        description: Agreement concerned. Empty for a warning about the whole month.
      - name: contract
        data_type: varchar
        description: '{{ doc("contract") }}'
      - name: trading_day
        data_type: date
        description: '{{ doc("trading_day") }}'
      - name: occurrences
        data_type: bigint
        description: How many rows, stretches or days it concerns.
        constraints: [{type: not_null}]
      - name: message
        data_type: varchar
        description: What was seen.
        constraints: [{type: not_null}]
      - name: level
        data_type: varchar
        description: A `warning` deserves a look, a `doubt` is in the table doubts too, and a `note` needs nothing done.
        constraints: [{type: not_null}]
      - name: kind
        data_type: varchar
        description: Which message this is, a row of the seed doubt_kinds. Internal, for writing it in another language.
        constraints: [{type: not_null}]
      - name: details
        data_type: varchar
        description: The values in the message, as JSON. Internal, like kind.
        constraints: [{type: not_null}]

models:
  - name: doubts
    description: >-
      Where the inputs contradict each other, one row per kind of contradiction and agreement, section or contract.
      The figures that rest on a doubt are published with is_in_doubt set, unless the user has accepted it.
    data_tests:
      - unique_key:
          name: doubts_key_is_unique
          arguments: {columns: [doubt, agreement, section, contract, reason]}
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: doubt
        data_type: varchar
        description: Kind of contradiction.
        constraints: [{type: not_null}]
      - name: agreement
        data_type: varchar
        description: The agreement in doubt. Empty when the doubt concerns all, or only margin.
      - name: section
        data_type: varchar
        description: The section concerned, where there is one.
      - name: contract
        data_type: varchar
        description: The perpetual future whose margin is in doubt.
      - name: message
        data_type: varchar
        description: What contradicts what, with the first example.
        constraints: [{type: not_null}]
      - name: source_file
        data_type: varchar
        description: File of the first example, or the input to look at.
        constraints: [{type: not_null}]
      - name: source_row
        data_type: bigint
        description: Its row, where there is one.
      - name: first_day
        data_type: date
        description: First Trading Day concerned. Empty when it is the whole month.
      - name: last_day
        data_type: date
        description: Last Trading Day concerned.
      - name: first_at
        data_type: timestamp_ns
        description: First time of the contradiction, Moscow time.
      - name: last_at
        data_type: timestamp_ns
        description: Last time of the contradiction, Moscow time.
      - name: occurrences
        data_type: bigint
        description: Times that it was seen.
        constraints: [{type: not_null}]
      - name: amount
        data_type: decimal(18,2)
        description: Roubles published that rest on those days. Margin counts without its sign. Doubts can overlap, so do not add them. Where this and amount_left are 0, the roubles at stake are unknown.
        constraints: [{type: not_null}]
      - name: amount_left
        data_type: decimal(18,2)
        description: Roubles more that those days would earn at full presence.
        constraints: [{type: not_null}]
      - name: remedy
        data_type: varchar
        description: How to settle it.
        constraints: [{type: not_null}]
      - name: is_accepted
        data_type: boolean
        description: True when a row of accepted_doubts covers it, so that it flags nothing.
        constraints: [{type: not_null}]
      - name: reason
        data_type: varchar
        description: The reason given for accepting it.
      - name: kind
        data_type: varchar
        description: Which message this is, a row of the seed doubt_kinds. Internal, for writing it in another language.
        constraints: [{type: not_null}]
      - name: details
        data_type: varchar
        description: The values in the message, as JSON. Internal, like kind.
        constraints: [{type: not_null}]

seeds:
  - name: timetables
    description: When a Trading Day ends and which clearings it has.
    config:
      meta:
        key: [valid_from]
      column_types:
        valid_from: date
        opens_at: time
        closes_at: time
        cut_off: time
        limit_clearing: varchar
        intraday_clearing_from: time
        intraday_clearing_to: time
        expiry_time: time
        source: varchar
    columns:
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: opens_at
        description: Earliest trading hour. Used only to spot a log in the wrong time zone.
        config: {meta: {below: closes_at}}
      - name: closes_at
        description: Latest trading hour. Used only to spot a log in the wrong time zone.
      - name: cut_off
        description: Time at which the Trading Day ends and the next begins.
      - name: limit_clearing
        description: Clearing whose settlement price sets futures limits.
        config: {meta: {choices: [intraday, evening]}}
      - name: intraday_clearing_from
        description: Start of the intraday clearing. Empty where there is none.
        config: {meta: {nullable: true, below: intraday_clearing_to}}
      - name: intraday_clearing_to
        description: End of the intraday clearing. Empty where there is none.
        config: {meta: {nullable: true}}
      - name: expiry_time
        description: When a contract stops trading on its expiry date, unless the contracts input gives its own time.
        config: {meta: {optional: true, default: "19:00"}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

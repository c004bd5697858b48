seeds:
  - name: programmes
    description: "The shape of each programme: its indicator, and how misses count and void."
    config:
      meta:
        key: [programme, valid_from]
      column_types:
        programme: varchar
        valid_from: date
        kind: varchar
        title: varchar
        full_presence_pct: decimal(9,6)
        exponent: integer
        misses_counted_per: varchar
        void_scope: varchar
        ranking_per: varchar
        source: varchar
    columns:
      - name: programme
        description: Programme id, as agreements name it.
        config: {meta: {form: keyword}}
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: kind
        description: What the programme obliges.
        config: {meta: {choices: [futures, options]}}
      - name: title
        description: Title of the programme document.
      - name: full_presence_pct
        description: Presence, in percent, from which the indicator is 1.
        config: {meta: {form: percent, at_least: 0, at_most: 100}}
      - name: exponent
        description: Power of the indicator between the two thresholds.
        config: {meta: {at_least: 1}}
      - name: misses_counted_per
        description: Whether each expiry has its own allowance, or a day counts once for the instrument.
        config: {meta: {choices: [expiry, instrument]}}
      - name: void_scope
        description: "What one miss too many voids: the agreement, that k, or that k in its group of quanta."
        config: {meta: {choices: [agreement, instrument, quanta]}}
      - name: ranking_per
        description: Options only. One ranking per k, or one per underlying.
        config: {meta: {nullable: true, choices: [k, underlying]}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

version: 2

seeds:
  - name: programmes
    description: "The shape of each programme: its indicator, and how misses count and void."
    config:
      meta:
        key: [programme, valid_from]
        optional: [ranking_per, source]
        choices:
          kind: [futures, options]
          misses_counted_per: [expiry, instrument]
          void_scope: [agreement, instrument, quanta]
          ranking_per: [k, underlying]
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
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: kind
        description: What the programme obliges.
      - name: title
        description: Title of the programme document.
      - name: full_presence_pct
        description: Presence, in percent, from which the indicator is 1.
      - name: exponent
        description: Power of the indicator between the two thresholds.
      - name: misses_counted_per
        description: Whether each expiry has its own allowance, or a day counts once for the instrument.
      - name: void_scope
        description: "What one miss too many voids: the agreement, that k, or that k in its group of quanta."
      - name: ranking_per
        description: Options only. One ranking per k, or one per underlying.
      - name: source
        description: Document and clause that the row comes from.

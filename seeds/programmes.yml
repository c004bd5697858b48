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
        indicator_per: varchar
        expiry_sums: varchar
        voided_rows: varchar
        part_month: varchar
        clearing_break: varchar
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
        config: {meta: {switched: true, at_least: 1}}
      - name: misses_counted_per
        description: Whether each expiry has its own allowance, or a day counts once for the instrument.
        config: {meta: {switched: true, choices: [expiry, instrument]}}
      - name: void_scope
        description: "What one miss too many voids: the agreement, every other k, that k, or that k in its group of quanta."
        config: {meta: {switched: true, choices: [agreement, other_instruments, instrument, quanta]}}
      - name: ranking_per
        description: Options only. One ranking per k, or one per underlying.
        config: {meta: {switched: true, nullable: true, choices: [k, underlying]}}
      - name: indicator_per
        description: Options only. Whether I and L pool the expiries, or each expiry has its own.
        config: {meta: {switched: true, optional: true, default: null, choices: [instrument, expiry]}}
      - name: expiry_sums
        description: Options only. Whether the expiries' spread sums in R are averaged or added.
        config: {meta: {switched: true, optional: true, default: null, choices: [averaged, added]}}
      - name: voided_rows
        description: Futures only. Whether voided rows stay in the denominator of Formula 2.
        config: {meta: {switched: true, optional: true, default: null, choices: [kept, dropped]}}
      - name: part_month
        description: Whether an agreement valid for part of the month has its allowances and Formula 2 whole, or prorated.
        config: {meta: {switched: true, optional: true, default: whole, choices: [whole, prorated]}}
      - name: clearing_break
        description: Whether the intraday clearing is counted in a quantum, or left out of both presence and length.
        config: {meta: {switched: true, optional: true, default: counted, choices: [counted, excluded]}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

seeds:
  - name: option_obligations
    description: What an options maker must quote. Sizes and b that the document copy lacks are empty.
    config:
      meta:
        key: [programme, k, q, valid_from]
      column_types:
        programme: varchar
        k: integer
        q: integer
        valid_from: date
        valid_to: date
        expiries: integer
        ladder: varchar
        min_size: bigint
        a: decimal(9,6)
        b_pct: decimal(9,6)
        wide_a: decimal(9,6)
        wide_b_pct: decimal(9,6)
        min_presence_pct: decimal(9,6)
        min_total_presence_pct: decimal(9,6)
        is_borrowed: boolean
        source: varchar
    columns:
      - name: programme
        description: Programme id, as agreements name it.
        config: {meta: {form: keyword}}
      - name: k
        description: Instrument number in the programme.
      - name: q
        description: Quantum number.
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
        config: {meta: {not_above: valid_to}}
      - name: valid_to
        description: Last Trading Day of the row. Empty for no end.
        config: {meta: {nullable: true}}
      - name: expiries
        description: How many of the nearest expiries are obliged.
        config: {meta: {at_least: 1}}
      - name: ladder
        description: Name of the ladder in strike_ladders.
        config: {meta: {form: keyword}}
      - name: min_size
        description: Minimum quoted size, in contracts. A run that needs an empty one stops.
        config: {meta: {nullable: true, at_least: 1}}
      - name: a
        description: Constant a.
        config: {meta: {form: fraction, at_least: 0}}
      - name: b_pct
        description: Constant b, in percent of the underlying price. A run that needs an empty one stops.
        config: {meta: {nullable: true, form: percent, at_least: 0, at_most: 100}}
      - name: wide_a
        description: Constant a for the wide slots.
        config: {meta: {form: fraction, at_least: 0}}
      - name: wide_b_pct
        description: Constant b for the wide slots. A run that needs an empty one stops.
        config: {meta: {nullable: true, form: percent, at_least: 0, at_most: 100}}
      - name: min_presence_pct
        description: Presence that every slot must reach, in percent.
        config: {meta: {form: percent, at_least: 0, at_most: 100}}
      - name: min_total_presence_pct
        description: Mean presence of all slots below which the indicator is -1, in percent.
        config: {meta: {form: percent, at_least: 0, at_most: 100}}
      - name: is_borrowed
        description: True where the numbers come from another table of the document.
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

seeds:
  - name: futures_obligations
    description: What a futures maker must quote, and the Formula 2 pool that the row feeds.
    config:
      meta:
        key: [programme, k, i, q, valid_from]
      column_types:
        programme: varchar
        k: integer
        i: integer
        q: integer
        valid_from: date
        valid_to: date
        spread_pct: decimal(9,6)
        min_size: bigint
        min_presence_pct: decimal(9,6)
        days_to_first_expiry_below: integer
        pool: varchar
        s1: decimal(18,2)
        s2: decimal(18,2)
        days_to_first_expiry_from: integer
        source: varchar
    columns:
      - name: programme
        description: Programme id, as agreements name it.
        config: {meta: {form: keyword}}
      - name: k
        description: Instrument number in the programme.
      - name: i
        description: Expiry rank, from 1.
        config: {meta: {at_least: 1}}
      - name: q
        description: Quantum number.
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
        config: {meta: {not_above: valid_to}}
      - name: valid_to
        description: Last Trading Day of the row. Empty for no end.
        config: {meta: {nullable: true}}
      - name: spread_pct
        description: Constant a, in percent of the settlement price.
        config: {meta: {form: percent, above: 0, at_most: 100}}
      - name: min_size
        description: Minimum quoted size, in contracts.
        config: {meta: {at_least: 1}}
      - name: min_presence_pct
        description: Pcn, in percent of the quantum. Less is a miss.
        config: {meta: {form: percent, at_least: 0, at_most: 100}}
      - name: days_to_first_expiry_below
        description: Obliged only when fewer Trading Days than this remain to the first expiry. Empty for always.
        config: {meta: {nullable: true, at_least: 1}}
      - name: pool
        description: Name of the Formula 2 pool. Empty where Formula 2 pays nothing.
        config: {meta: {switched: true, nullable: true, form: keyword}}
      - name: s1
        description: S1 in roubles. Needed where there is a pool.
        config: {meta: {nullable: true, at_least: 0, not_above: s2}}
      - name: s2
        description: S2 in roubles. Needed where there is a pool.
        config: {meta: {nullable: true}}
      - name: days_to_first_expiry_from
        description: Obliged only when at least this many Trading Days remain to the first expiry. On its day 0 remain.
        config: {meta: {switched: true, optional: true, default: 0, at_least: 0}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

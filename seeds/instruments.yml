version: 2

seeds:
  - name: instruments
    description: The instruments of each programme, with their allowances and fee shares.
    config:
      meta:
        key: [programme, k, valid_from]
        optional: [rating_formula, source]
        choices:
          expiry_cycle: [quarterly, all, weekly, monthly]
      column_types:
        programme: varchar
        k: integer
        valid_from: date
        asset: varchar
        expiry_cycle: varchar
        misses_allowed: integer
        active_share: decimal(9,6)
        passive_share: decimal(9,6)
        rating_formula: varchar
        source: varchar
    columns:
      - name: programme
        description: Programme id, as agreements name it.
      - name: k
        description: Instrument number in the programme.
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: asset
        description: Asset code, as in the contracts input.
      - name: expiry_cycle
        description: Which listed expiries count. Futures take quarterly or all; options take weekly or monthly.
      - name: misses_allowed
        description: Misses allowed in a month.
      - name: active_share
        description: Formula 1 share of active fees, as a fraction.
      - name: passive_share
        description: Formula 1 share of passive fees, as a fraction.
      - name: rating_formula
        description: Options only. Name of the row in rating_formulas.
      - name: source
        description: Document and clause that the row comes from.

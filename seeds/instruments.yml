seeds:
  - name: instruments
    description: The instruments of each programme, with their allowances and fee shares.
    config:
      meta:
        key: [programme, k, valid_from]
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
        short_code: varchar
        source: varchar
    columns:
      - name: programme
        description: Programme id, as agreements name it.
        config: {meta: {form: keyword}}
      - name: k
        description: Instrument number in the programme.
        config: {meta: {at_least: 1}}
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: asset
        description: Asset code, as in the contracts input.
      - name: expiry_cycle
        description: Which listed expiries count. Futures take quarterly or all; options take weekly or monthly.
        config: {meta: {choices: [quarterly, all, weekly, monthly]}}
      - name: misses_allowed
        description: Misses allowed in a month.
        config: {meta: {at_least: 0}}
      - name: active_share
        description: Formula 1 share of active fees, as a fraction.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: passive_share
        description: Formula 1 share of passive fees, as a fraction.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: rating_formula
        description: Options only. Name of the row in rating_formulas.
        config: {meta: {nullable: true, form: keyword}}
      - name: short_code
        description: The two characters that open the asset's short contract codes. Used only to spot an unlisted contract.
        config: {meta: {optional: true, default: null}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

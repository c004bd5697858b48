seeds:
  - name: rating_formulas
    description: The weights of each formula for the daily rating.
    config:
      meta:
        key: [rating_formula, valid_from]
      column_types:
        rating_formula: varchar
        valid_from: date
        presence_weight: decimal(9,6)
        active_weight: decimal(9,6)
        passive_weight: decimal(9,6)
        spread_weight: decimal(9,6)
        passive_base: varchar
        spread_scaled_by_presence: boolean
        lambda_full: decimal(9,6)
        lambda_partial: decimal(9,6)
        lambda_missed: decimal(9,6)
        source: varchar
    columns:
      - name: rating_formula
        description: Name of the formula.
        config: {meta: {form: keyword}}
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: presence_weight
        description: Weight of lambda times Tmm/Topt.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: active_weight
        description: Weight of actMM/Total.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: passive_weight
        description: Weight of the passive volume ratio.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: spread_weight
        description: Weight of the effective spread sum.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: passive_base
        description: Denominator of the passive volume ratio, pasTotal or Total.
        config: {meta: {choices: [makers_passive, total]}}
      - name: spread_scaled_by_presence
        description: True where each slot in the spread sum is multiplied by its presence share.
      - name: lambda_full
        description: Lambda from the full threshold up.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: lambda_partial
        description: Lambda between the two thresholds.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: lambda_missed
        description: Lambda below the lower threshold.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

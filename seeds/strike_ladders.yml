seeds:
  - name: strike_ladders
    description: The slots of each ladder and their weights in the rating.
    config:
      meta:
        key: [ladder, option_type, strike_offset, valid_from]
      column_types:
        ladder: varchar
        option_type: varchar
        strike_offset: integer
        valid_from: date
        valid_to: date
        weight: decimal(9,6)
        is_wide: boolean
        source: varchar
    columns:
      - name: ladder
        description: Name of the ladder.
        config: {meta: {form: keyword}}
      - name: option_type
        description: Call or put.
        config: {meta: {choices: [call, put]}}
      - name: strike_offset
        description: Strike steps from the central strike.
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
        config: {meta: {not_above: valid_to}}
      - name: valid_to
        description: Last Trading Day of the row. Empty for no end.
        config: {meta: {nullable: true}}
      - name: weight
        description: Weight w. The weights of a ladder total 1.
        config: {meta: {form: fraction, at_least: 0, at_most: 1}}
      - name: is_wide
        description: True where the slot takes the wider a and b.
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

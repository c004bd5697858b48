version: 2

seeds:
  - name: strike_ladders
    description: The slots of each ladder and their weights in the rating.
    config:
      meta:
        key: [ladder, option_type, strike_offset, valid_from]
        optional: [valid_to, source]
        choices:
          option_type: [call, put]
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
      - name: option_type
        description: Call or put.
      - name: strike_offset
        description: Strike steps from the central strike.
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: valid_to
        description: Last Trading Day of the row. Empty for no end.
      - name: weight
        description: Weight w. The weights of a ladder total 1.
      - name: is_wide
        description: True where the slot takes the wider a and b.
      - name: source
        description: Document and clause that the row comes from.

version: 2

seeds:
  - name: prizes
    description: Formula 2 prizes of the options rankings.
    config:
      meta:
        key: [programme, k, quanta, place, valid_from]
        optional: [source]
      column_types:
        programme: varchar
        k: integer
        quanta: varchar
        place: integer
        valid_from: date
        amount: decimal(18,2)
        source: varchar
    columns:
      - name: programme
        description: Programme id, as agreements name it.
      - name: k
        description: Instrument number in the programme.
      - name: quanta
        description: Group of quanta, as labelled in the quanta rules.
      - name: place
        description: Place in the ranking, from 1.
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: amount
        description: Prize in roubles.
      - name: source
        description: Document and clause that the row comes from.

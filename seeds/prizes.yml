seeds:
  - name: prizes
    description: Formula 2 prizes of the options rankings.
    config:
      meta:
        key: [programme, k, quanta, place, valid_from]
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
        config: {meta: {form: keyword}}
      - name: k
        description: Instrument number in the programme.
      - name: quanta
        description: Group of quanta, as labelled in the quanta rules.
        config: {meta: {form: quanta}}
      - name: place
        description: Place in the ranking, from 1.
        config: {meta: {at_least: 1}}
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: amount
        description: Prize in roubles.
        config: {meta: {at_least: 0}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

seeds:
  - name: quanta
    description: The quoting periods of each programme.
    config:
      meta:
        key: [programme, q, valid_from]
      column_types:
        programme: varchar
        q: integer
        valid_from: date
        starts_at: time
        ends_at: time
        quanta: varchar
        source: varchar
    columns:
      - name: programme
        description: Programme id, as agreements name it.
        config: {meta: {form: keyword}}
      - name: q
        description: Quantum number.
        config: {meta: {at_least: 0}}
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: starts_at
        description: Start, Moscow time, included.
        config: {meta: {below: ends_at}}
      - name: ends_at
        description: End, Moscow time, excluded.
      - name: quanta
        description: Label of the group of quanta that are voided and ranked together, such as 1,3.
        config: {meta: {form: quanta}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

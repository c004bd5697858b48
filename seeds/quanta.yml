version: 2

seeds:
  - name: quanta
    description: The quoting periods of each programme.
    config:
      meta:
        key: [programme, q, valid_from]
        optional: [source]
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
      - name: q
        description: Quantum number.
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
      - name: starts_at
        description: Start, Moscow time, included.
      - name: ends_at
        description: End, Moscow time, excluded.
      - name: quanta
        description: Label of the group of quanta that are voided and ranked together, such as 1,3.
      - name: source
        description: Document and clause that the row comes from.

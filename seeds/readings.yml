seeds:
  - name: readings
    description: >
      The register of readings: each choice made where a document is silent, garbled or ambiguous. It holds no number
      that a model computes with, and cannot be overridden.
    config:
      column_types:
        reading: varchar
        applies_to: varchar
        clause: varchar
        choice: varchar
        other_choice: varchar
        who_gains: varchar
    columns:
      - name: reading
        description: Short name, as the models cite it.
      - name: applies_to
        description: A programme id, futures, options, perpetuals, all, or `where used` for one that needs an input absent or given.
      - name: clause
        description: Document and clause that leave the question open.
      - name: choice
        description: What mmpay does.
      - name: other_choice
        description: The other plausible choice.
      - name: who_gains
        description: Who gains by the choice made.

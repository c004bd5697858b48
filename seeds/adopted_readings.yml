seeds:
  - name: adopted_readings
    description: The readings that a user's agreement settles. None is shipped.
    config:
      meta:
        key: [reading]
      column_types:
        reading: varchar
        choice: varchar
        source: varchar
    columns:
      - name: reading
        description: Name in the register of readings.
        config:
          meta:
            choices: [
              ranking, pooling, rating-sums, rgbi-power, rgbi-pool, early-misses, early-void, voided-rows,
              validity, second-expiry, quantum-length
            ]
      - name: choice
        description: Which of its two choices holds.
        config: {meta: {choices: [shipped, other]}}
      - name: source
        description: Document and clause that settle it.
        config: {meta: {optional: true}}

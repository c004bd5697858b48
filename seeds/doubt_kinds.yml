seeds:
  - name: doubt_kinds
    description: Each way in which the inputs can contradict each other, and which figures that puts in doubt.
    config:
      column_types:
        doubt: varchar
        bears_on: varchar
        input: varchar
        message: varchar
        remedy: varchar
    columns:
      - {name: doubt, description: Name of the kind.}
      - name: bears_on
        description: >-
          `presence` is both formulas, `fees` is Formula 1, `prizes` the options prizes, and `trades` those two.
          `margin` is a day's variation margin, `positions` that of the day and all later ones, and `month` everything.
      - {name: input, description: The input to look at where no single file is at fault.}
      - {name: message, description: What contradicts what.}
      - {name: remedy, description: How to settle it.}

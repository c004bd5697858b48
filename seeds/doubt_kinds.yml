seeds:
  - name: doubt_kinds
    description: Each thing that can be found in the inputs, whether it is a doubt, and which figures it bears on.
    config:
      column_types:
        kind: varchar
        name: varchar
        level: varchar
        is_warning: boolean
        in_pay: varchar
        in_margin: varchar
        input: varchar
        message: varchar
        remedy: varchar
    columns:
      - {name: kind, description: What was found. Each has one message.}
      - {name: name, description: What the tables doubts and data_warnings call it. Kinds may share one.}
      - name: level
        description: A `doubt` flags figures, a `warning` deserves a look, and a `note` is only counted.
      - {name: is_warning, description: True when data_warnings lists it.}
      - name: in_pay
        description: >-
          What a doubt about an agreement, or about all, bears on. `presence` is both formulas, `fees` is Formula 1,
          `prizes` the options prizes, and `trades` those two. `month` is everything, margin included.
      - name: in_margin
        description: >-
          What a doubt about a section or a perpetual future bears on. `margin` is a day's variation margin, and
          `positions` that of the day and all later ones.
      - {name: input, description: The input to look at where no single file is at fault.}
      - {name: message, description: What was found. A name in braces stands for that value of the finding's details.}
      - {name: remedy, description: How to settle a doubt.}

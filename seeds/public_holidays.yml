seeds:
  - name: public_holidays
    description: Dates that a calendar may omit in any year without a doubt. They say nothing of which days are judged.
    config:
      column_types:
        month: integer
        day: integer
    columns:
      - {name: month, description: Month of the year.}
      - {name: day, description: Day of that month.}

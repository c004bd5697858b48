version: 2

models:
  - name: int_calendar
    description: >-
      One row per listed Trading Day, and per weekday of the year after the last, for looking ahead (reading:
      calendar).

  - name: int_period
    description: >-
      One row: the Reporting Period, and whether Trading Days of it remain to be judged (reading: calendar).

  - name: int_trading_days
    description: >-
      One row per Trading Day that is judged, with its span: from the previous Trading Day's cut-off to its own. Every
      programme, clause 2.1 (Reporting Period); reading: trading-day.

version: 2

models:
  - name: int_gap_warnings
    description: >-
      One row per sign that part of the order log or trades is missing, or does not match the other inputs.

  - name: int_log_warnings
    description: One row per thing in the order log and trades that deserves a look but does not stop the run.

  - name: int_reference_warnings
    description: >-
      One row per thing in the agreements, calendar, contracts and prices that deserves a look but does not stop the
      run.

  - name: int_result_warnings
    description: One row per ranking or margin figure that rests on less than the full facts.

  - name: int_time_zone_warnings
    description: >-
      At most one row: the log fits the trading hours, or the obliged quanta, far better when moved by three hours.

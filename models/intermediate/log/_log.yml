version: 2

models:
  - name: int_log_activity
    description: >-
      One row per file, minute and section of the order log, other firms' sections together as null. trading_day is
      null outside the judged days, and minute_ns for rows with no time.

  - name: int_log_contracts
    description: >-
      One row per file, own section, contract and calendar date in the order log, whether the contract is listed or
      not.

  - name: int_log_fills
    description: >-
      One row per fill row of our own sections in the order log, in any contract, repeats included.

  - name: int_log_findings
    description: >-
      One row per book and kind of fault in its events. The data tests read this summary, so they never scan the log.

  - name: int_log_summary
    description: >-
      All that is kept from one pass over the order log besides the books: a row per file, minute and section, per
      file, date, section and contract, and per fill. Other firms' sections count together as null. It rests only on
      each file and on which sections are ours, so an unchanged file is not read again.

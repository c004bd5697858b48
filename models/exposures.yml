exposures:
  - name: statements
    label: Statements
    type: application
    description: The HTML page and xlsx workbook that `mmpay run` writes for each agreement.
    owner: {name: mmpay}
    depends_on:
      - ref('allowances')
      - ref('daily_indicators')
      - ref('daily_presence')
      - ref('data_warnings')
      - ref('doubts')
      - ref('inputs_checked')
      - ref('money_left')
      - ref('payout_lines')
      - ref('payout_pools')
      - ref('payouts')
      - ref('periods')
      - ref('presence_intervals')
      - ref('rankings')
      - ref('readings_relied_on')

  - name: month_overview
    label: Month overview
    type: application
    description: The page that lists every agreement of a month, with the rankings, funding and variation margin.
    owner: {name: mmpay}
    depends_on:
      - ref('allowances')
      - ref('daily_indicators')
      - ref('data_warnings')
      - ref('doubts')
      - ref('inputs_checked')
      - ref('exercised_positions')
      - ref('money_left')
      - ref('payouts')
      - ref('periods')
      - ref('perpetual_funding')
      - ref('perpetual_positions')
      - ref('rankings')
      - ref('variation_margin')

  - name: explain_and_reconcile
    label: Explain and reconcile
    type: analysis
    description: The commands that trace a day to its roubles, and compare a month with the exchange's figures.
    owner: {name: mmpay}
    depends_on:
      - ref('allowances')
      - ref('daily_indicators')
      - ref('daily_presence')
      - ref('daily_ratings')
      - ref('obligation_windows')
      - ref('payout_lines')
      - ref('payout_pools')
      - ref('payouts')
      - ref('periods')
      - ref('perpetual_funding')
      - ref('perpetual_positions')
      - ref('presence_intervals')
      - ref('rankings')
      - ref('variation_margin_lots')

  - name: bi
    label: BI tools
    type: dashboard
    description: Whatever reads the published DuckDB file or its Parquet copies. These tables are the fixed interface.
    owner: {name: mmpay}
    depends_on:
      - ref('allowances')
      - ref('daily_indicators')
      - ref('daily_presence')
      - ref('payouts')
      - ref('perpetual_funding')
      - ref('presence_intervals')
      - ref('rankings')
      - ref('variation_margin')

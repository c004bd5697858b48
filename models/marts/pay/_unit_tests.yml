version: 2

unit_tests:
  - name: one_miss_more_than_allowed_is_a_breach
    description: Both expiries miss on the first day, which counts once where misses are counted per instrument.
    model: allowances
    given:
      - input: ref('daily_presence')
        format: csv
        rows: |
          agreement,k,i,q,trading_day,is_miss
          A,1,1,0,2024-12-02,true
          A,1,2,0,2024-12-02,true
          A,1,2,0,2024-12-03,false
          A,2,1,0,2024-12-02,true
          A,2,2,0,2024-12-03,true
      - input: ref('int_obligations')
        format: csv
        rows: |
          agreement,programme,k,i,q,trading_day
          A,P,1,1,0,2024-12-02
          A,P,1,2,0,2024-12-02
          A,P,1,2,0,2024-12-03
          A,P,2,1,0,2024-12-02
          A,P,2,2,0,2024-12-03
      - input: ref('int_month_terms')
        rows:
          - {programme: P, k: 1, misses_allowed: 1, misses_counted_per: instrument}
          - {programme: P, k: 2, misses_allowed: 1, misses_counted_per: instrument}
      - input: ref('int_period')
        rows: [{month: 2024-12}]
    expect:
      rows:
        - {k: 1, misses: 1, misses_left: 0, is_breached: false}
        - {k: 2, misses: 2, misses_left: 0, is_breached: true}

  - name: each_pool_is_rounded_half_up_once
    description: Two terms of a quarter kopeck make a kopeck; just under does not; two pools round apart.
    model: payouts
    given:
      - input: ref('int_pay_terms')
        format: csv
        rows: |
          agreement,formula,pool,earned,earned_at_full,divisor
          A,1,fees,0.0025,0,1
          A,1,fees,0.0025,0,1
          A,2,x,0.015,0,3
          A,2,y,0.015,0,3
          B,1,fees,0.004999999999,0,1
          B,2,x,0.014999999999,0,3
      - input: ref('stg_agreements')
        rows: [{agreement: A}, {agreement: B}]
      - input: ref('rankings')
        rows: []
      - input: ref('int_period')
        rows: [{month: 2024-12}]
    expect:
      rows:
        - {agreement: A, formula: 1, amount: 0.01}
        - {agreement: A, formula: 2, amount: 0.02}
        - {agreement: B, formula: 1, amount: 0}
        - {agreement: B, formula: 2, amount: 0}

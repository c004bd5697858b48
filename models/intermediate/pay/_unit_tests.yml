unit_tests:
  - name: indicator_on_both_sides_of_each_threshold
    description: With Pcn 70%, full at 85% and power 5. One nanosecond decides each threshold; 77.5% is half-way.
    model: int_indicators
    given:
      - input: ref('int_daily_presence')
        format: sql
        rows: |
          select 'A' as agreement, 'P' as programme, 1 as k, 1 as paid_i, q, date '2024-12-02' as trading_day,
                 70.0 as min_total_presence_pct, 10800000000000 as common_ns, common_present_ns, false as is_miss
          from (values (1, 7559999999999), (2, 7560000000000), (3, 8370000000000), (4, 9179999999999),
                       (5, 9180000000000)) as cases (q, common_present_ns)
      - {input: ref('int_voided'), rows: []}
      - input: ref('int_instrument_days')
        rows:
          - {programme: P, k: 1, trading_day: 2024-12-02, kind: futures, full_presence_pct: 85, exponent: 5}
    expect:
      rows:
        - {q: 1, indicator: -1}
        - {q: 2, indicator: 0}
        - {q: 3, indicator: 0.03125}
        - {q: 4, indicator: 0.999999999997}
        - {q: 5, indicator: 1}

  - name: a_breach_voids_its_scope_and_no_more
    model: int_voided
    given:
      - input: ref('int_allowances')
        format: csv
        rows: |
          agreement,k,q,quanta,void_scope,is_breached
          whole,1,0,0,agreement,true
          whole,2,0,0,agreement,false
          others,1,0,0,other_instruments,true
          others,2,0,0,other_instruments,false
          one-k,1,1,1,instrument,true
          one-k,1,2,2,instrument,false
          one-k,2,1,1,instrument,false
          group,1,1,13,quanta,false
          group,1,2,2,quanta,false
          group,1,3,13,quanta,true
    expect:
      format: csv
      rows: |
        agreement,k,q
        whole,1,0
        whole,2,0
        others,2,0
        one-k,1,1
        one-k,1,2
        group,1,1
        group,1,3

  - name: one_miss_more_than_allowed_is_a_breach
    description: Both expiries miss on the first day, which counts once where misses are counted per instrument.
    model: int_allowances
    given:
      - input: ref('int_daily_presence')
        format: csv
        rows: |
          agreement,k,i,q,trading_day,is_miss
          A,1,1,0,2024-12-02,true
          A,1,2,0,2024-12-02,true
          A,1,2,0,2024-12-03,false
          A,2,1,0,2024-12-02,true
          A,2,2,0,2024-12-03,true
      - input: ref('int_month_terms')
        rows:
          - {agreement: A, k: 1, misses_allowed: 1, misses_counted_per: instrument}
          - {agreement: A, k: 2, misses_allowed: 1, misses_counted_per: instrument}
      - input: ref('int_period')
        rows: [{month: 2024-12}]
    expect:
      rows:
        - {k: 1, misses: 1, misses_left: 0, is_breached: false}
        - {k: 2, misses: 2, misses_left: 0, is_breached: true}

  - name: each_pool_is_rounded_half_up_once
    description: Two terms of a quarter kopeck make a kopeck; just under does not; two pools round apart.
    model: int_pools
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
    expect:
      rows:
        - {agreement: A, pool: fees, amount: 0.01}
        - {agreement: A, pool: x, amount: 0.01}
        - {agreement: A, pool: "y", amount: 0.01}
        - {agreement: B, pool: fees, amount: 0}
        - {agreement: B, pool: x, amount: 0}

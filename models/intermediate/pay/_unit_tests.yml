unit_tests:
  - name: indicator_on_both_sides_of_each_threshold
    description: With Pcn 70%, full at 85% and power 5. One nanosecond decides each threshold; 77.5% is half-way.
    model: int_indicators
    given:
      - input: ref('int_daily_presence')
        format: sql
        rows: |
          select 'A' as agreement, 1 as k, 1 as i, q, date '2024-12-02' as trading_day,
                 10800000000000 as common_ns, common_present_ns, false as is_miss
          from (values (1, 7559999999999), (2, 7560000000000), (3, 8370000000000), (4, 9179999999999),
                       (5, 9180000000000)) as cases (q, common_present_ns)
      - input: ref('int_obligations')
        format: sql
        rows: |
          select 'A' as agreement, 'P' as programme, 1 as k, 1 as i, 1 as paid_i, unnest([1, 2, 3, 4, 5]) as q,
                 date '2024-12-02' as trading_day, 70.0 as min_total_presence_pct, 'all' as pool, 1 as s1, 2 as s2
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
          - {agreement: A, k: 1, misses_allowed: 1, paid_days: 1, of_days: 1, misses_counted_per: instrument}
          - {agreement: A, k: 2, misses_allowed: 1, paid_days: 1, of_days: 1, misses_counted_per: instrument}
      - input: ref('int_period')
        rows: [{month: 2024-12}]
    expect:
      rows:
        - {k: 1, misses: 1, misses_left: 0, is_breached: false}
        - {k: 2, misses: 2, misses_left: 0, is_breached: true}

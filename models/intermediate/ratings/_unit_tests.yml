unit_tests:
  - name: ratings_tie_at_nine_decimals
    model: int_places
    given:
      - input: ref('int_daily_ratings')
        format: csv
        rows: |
          agreement,programme,k,q,rating
          ahead,P,1,2,5.000000001
          tied,P,1,2,5.0000000004
          also-tied,P,1,2,5.0
          behind,P,1,2,4.999999999
          voided,P,1,2,9.0
          idle,P,1,2,0.0000000004
      - input: ref('int_month_terms')
        format: sql
        rows: |
          select unnest(['ahead', 'tied', 'also-tied', 'behind', 'voided', 'idle']) as agreement, 1 as k,
                 'X' as asset, 1 as ranking_k, date '2024-12-02' as ranking_day
      - input: ref('int_allowances')
        format: sql
        rows: |
          select unnest(['ahead', 'tied', 'also-tied', 'behind', 'voided', 'idle']) as agreement, 1 as k, 2 as q,
                 '2' as quanta
      - input: ref('int_voided')
        rows: [{agreement: voided, k: 1, q: 2}]
      - {input: ref('stg_places'), rows: []}
      - {input: ref('stg_agreements'), rows: []}
    expect:
      rows:
        - {agreement: ahead, place: 1, places_covered: 1, next_place: null}
        - {agreement: tied, place: 2, places_covered: 2, next_place: 1}
        - {agreement: also-tied, place: 2, places_covered: 2, next_place: 1}
        - {agreement: behind, place: 4, places_covered: 1, next_place: 2}
        - {agreement: voided, place: null, places_covered: 2, next_place: null}
        - {agreement: idle, place: null, places_covered: 2, next_place: null}

  - name: lambda_in_each_band
    model: int_daily_ratings
    given:
      - input: ref('int_daily_presence')
        format: csv
        rows: |
          agreement,programme,k,i,q,trading_day,option_type,common_present_ns,common_ns,min_total_presence_pct
          A,P,1,1,1,2024-12-02,call,85,100,75
          A,P,1,1,2,2024-12-02,call,75,100,75
          A,P,1,1,3,2024-12-02,call,74,100,75
      - input: ref('int_instrument_days')
        rows: [{programme: P, k: 1, trading_day: 2024-12-02, rating_formula: F, full_presence_pct: 85}]
      - input: ref('int_option_volumes')
        format: sql
        rows: |
          select 'A' as agreement, 1 as k, unnest([1, 2, 3]) as q, date '2024-12-02' as trading_day,
                 0 as active_volume, 0 as passive_volume, 0 as makers_passive_volume, 0 as total_volume
      - input: ref('int_rules_in_force')
        rows: [{trading_day: 2024-12-02, rule_id: F}]
      - input: ref('stg_rules_rating_formulas')
        format: csv
        rows: |
          rule_id,rating_formula,presence_weight,lambda_full,lambda_partial,lambda_missed
          F,F,0.33,1,0.8,0.3
    expect:
      rows:
        - {q: 1, presence_term: 0.2805}
        - {q: 2, presence_term: 0.198}
        - {q: 3, presence_term: 0.07326}

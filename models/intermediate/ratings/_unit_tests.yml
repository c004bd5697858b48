unit_tests:
  - name: ratings_tie_at_nine_decimals
    model: int_places
    given:
      - input: ref('int_ranking_entries')
        format: csv
        rows: |
          agreement,programme,k,quanta,is_voided,rating
          ahead,P,1,2,false,5.000000001
          tied,P,1,2,false,5.0000000004
          also-tied,P,1,2,false,5.0
          behind,P,1,2,false,4.999999999
          voided,P,1,2,true,9.0
          idle,P,1,2,false,0.0000000004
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
          agreement,k,i,q,trading_day,option_type,common_present_ns,common_ns
          A,1,1,1,2024-12-02,call,85,100
          A,1,1,2,2024-12-02,call,75,100
          A,1,1,3,2024-12-02,call,74,100
      - input: ref('int_obligations')
        format: csv
        rows: |
          agreement,programme,k,i,q,trading_day,min_total_presence_pct
          A,P,1,1,1,2024-12-02,75
          A,P,1,1,2,2024-12-02,75
          A,P,1,1,3,2024-12-02,75
      - input: ref('int_instrument_days')
        rows: [{programme: P, k: 1, trading_day: 2024-12-02, rating_formula: F, full_presence_pct: 85}]
      - input: ref('int_option_volumes')
        rows:
          - {agreement: A, k: 1, q: 1, trading_day: 2024-12-02}
          - {agreement: A, k: 1, q: 2, trading_day: 2024-12-02}
          - {agreement: A, k: 1, q: 3, trading_day: 2024-12-02}
      - input: ref('int_trading_days')
        rows: [{trading_day: 2024-12-02}]
      - input: ref('stg_rules_rating_formulas')
        format: csv
        rows: |
          rating_formula,valid_from,last_day,presence_weight,lambda_full,lambda_partial,lambda_missed
          F,2000-01-01,9999-12-31,0.33,1,0.8,0.3
    expect:
      rows:
        - {q: 1, presence_term: 0.2805}
        - {q: 2, presence_term: 0.198}
        - {q: 3, presence_term: 0.07326}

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
    expect:
      rows:
        - {agreement: ahead, place: 1, places_covered: 1}
        - {agreement: tied, place: 2, places_covered: 2}
        - {agreement: also-tied, place: 2, places_covered: 2}
        - {agreement: behind, place: 4, places_covered: 1}
        - {agreement: voided, place: null, places_covered: 1}

  - name: lambda_in_each_band
    model: int_daily_ratings
    given:
      - input: ref('int_indicators')
        format: csv
        rows: |
          agreement,k,q,trading_day,kind,rating_formula,band,present_ns,obliged_ns
          A,1,1,2024-12-02,options,F,full,85,100
          A,1,2,2024-12-02,options,F,partial,75,100
          A,1,3,2024-12-02,options,F,missed,74,100
      - input: ref('int_daily_presence')
        rows:
          - {agreement: A, k: 1, i: 1, q: 1, trading_day: 2024-12-02, option_type: call}
          - {agreement: A, k: 1, i: 1, q: 2, trading_day: 2024-12-02, option_type: call}
          - {agreement: A, k: 1, i: 1, q: 3, trading_day: 2024-12-02, option_type: call}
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

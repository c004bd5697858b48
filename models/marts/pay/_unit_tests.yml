unit_tests:
  - name: each_pool_is_rounded_half_up_once
    description: Two terms of a quarter kopeck make a kopeck; just under does not; two pools round apart.
    model: payouts
    given:
      - input: ref('int_definition_check')
        rows: []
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
      - input: ref('int_rankings')
        rows: []
      - {input: ref('input_problems'), rows: []}
      - {input: ref('int_doubts'), rows: []}
      - {input: ref('int_doubted_figures'), rows: []}
      - input: ref('int_period')
        rows: [{month: 2024-12}]
    expect:
      rows:
        - {agreement: A, formula: 1, amount: 0.01}
        - {agreement: A, formula: 2, amount: 0.02}
        - {agreement: B, formula: 1, amount: 0}
        - {agreement: B, formula: 2, amount: 0}

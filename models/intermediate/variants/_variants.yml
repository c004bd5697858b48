models:
  - name: int_pay_terms
    columns:
      - {name: earned, description: Roubles that the term earns before its pool is divided and rounded.}
      - {name: earned_at_full, description: The same at full presence.}

models:
  - name: int_rankings
    columns:
      - {name: prize, description: Roubles won.}
      - {name: next_prize, description: Roubles that the next better place pays.}

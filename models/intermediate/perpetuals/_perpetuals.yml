version: 2

models:
  - name: int_funding
    description: >-
      One row per perpetual future and Trading Day: SwapRate = min(L2, max(-L2, min(-L1, D) + max(L1, D))). D is a
      mean and is not rounded, so every `_scaled` figure is multiplied by Lot x `scale`, where scale is the number of
      minutes x the tick, and stays exact. Perpetual futures Specification, clause 2.1.3.2; reading: minutes.

  - name: int_perpetual_days
    description: >-
      One row per perpetual future and Trading Day, with the prices, parameters and dividend that its clearings need.
      Anything missing is null, for the data tests to name. Perpetual futures Specification, clause 2.1.3.

  - name: int_perpetual_terms
    description: >-
      One row per perpetual future in use and judged Trading Day, with its terms. None is in use for someone who gives
      no positions, exercises, minute prices or funding parameters. Perpetual futures Specification, Appendix 1.

  - name: int_perpetual_trades
    description: >-
      One row per side of a trade in a perpetual future by a section of an agreement or of the positions input, with a
      signed quantity. Addressed trades count, and validity plays no part. Perpetual futures Specification, clause
      2.1.2.

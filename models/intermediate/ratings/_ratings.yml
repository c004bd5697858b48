version: 2

models:
  - name: int_daily_ratings
    description: >-
      One row per options agreement, k, q and Trading Day, with each term of the daily rating as an exact decimal.
      Premium options, clause 3.1 (Formula 2); reading: rating-sums.

  - name: int_places
    description: >-
      One row per options agreement and ranking, with its place. R is compared at 9 decimals, tied agreements take the
      higher place, and voided ones take none. A place that the exchange published stands in for ours. Premium
      options, clause 3.1 (Formula 2); readings: ties, own-logs.

  - name: int_ranking_entries
    description: >-
      One row per options agreement and ranking: R, the sum of its daily ratings. A ranking is per k and group of
      quanta or, by the ranking_per setting, per underlying under its lowest k. Premium options, clause 3.1; reading:
      ranking.

version: 2

models:
  - name: int_indicators
    description: >-
      One row per agreement, k, q, Trading Day and, for futures, i: the share of time present and the indicator I. I
      is -1 below the minimum, 1 from the full threshold, and between them ((share - minimum) / (full - minimum)) to
      the programme's power. Every programme, clause 3.1; readings: pooling, rgbi-power, rounding.

  - name: int_pay_terms
    description: >-
      One row per term of a payout formula, unrounded: what it earns, and what it would earn at full presence. Terms
      with one agreement, formula and pool are summed, divided by `divisor` and rounded once. Every programme, clause
      3.1; readings: voided-rows, rgbi-pool, rounding.

  - name: int_voided
    description: >-
      One row per agreement, k and q whose services count as not provided, with the breach that caused it. Every
      programme, clause 2.3; reading: early-void.

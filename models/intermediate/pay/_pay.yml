models:
  - name: int_indicators
    columns:
      - {name: s1, description: '{{ doc("s1") }}'}
      - {name: s2, description: '{{ doc("s2") }}'}
      - {name: present_ns, description: Time present over the pooled slots on their common length.}
      - {name: obliged_ns, description: Time obliged over the pooled slots on their common length.}

  - name: int_paid_days
    columns:
      - {name: fee_active, description: Roubles of fees on active sides that count.}
      - {name: fee_passive, description: Roubles of fees on passive sides that count.}
      - {name: s1, description: '{{ doc("s1") }}'}
      - {name: s2, description: '{{ doc("s2") }}'}

  - name: int_pay_terms
    columns:
      - {name: earned, description: Roubles that the term earns before its pool is divided and rounded.}
      - {name: earned_at_full, description: The same at full presence.}

  - name: int_payout_lines
    columns:
      - {name: amount, description: Roubles that the line adds to its payout.}
      - {name: amount_left, description: '{{ doc("amount_left") }}'}

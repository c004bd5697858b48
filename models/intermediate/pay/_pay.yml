models:
  - name: int_indicators
    columns:
      - {name: present_ns, description: Time present over the pooled slots on their common length.}
      - {name: obliged_ns, description: Time obliged over the pooled slots on their common length.}

  - name: int_pools
    columns:
      - {name: earned, description: Roubles that the pool's terms earn before they are divided and rounded.}
      - {name: earned_at_full, description: The same at full presence.}
      - {name: amount, description: Roubles that the pool adds to its payout.}
      - {name: amount_at_full, description: The same at full presence.}

  - name: int_payout_lines
    columns:
      - {name: amount, description: Roubles that the line adds to its payout.}
      - {name: amount_left, description: '{{ doc("amount_left") }}'}

models:
  - name: perpetual_funding
    description: One row per perpetual future and Trading Day. A published swap rate is used where one is given.
    constraints: [{type: primary_key, columns: [contract, trading_day]}]
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: contract
        data_type: varchar
        description: '{{ doc("contract") }}'
        constraints: [{type: not_null}]
      - name: trading_day
        data_type: date
        description: '{{ doc("trading_day") }}'
        constraints: [{type: not_null}]
      - name: minutes
        data_type: integer
        description: Minutes averaged in D.
        constraints: [{type: not_null}]
      - name: deviation
        data_type: double
        description: >-
          D: mean of contract price less share price, in roubles per share.
      - name: l1
        data_type: double
        description: L1, the dead band.
      - name: l2
        data_type: double
        description: L2, the cap.
      - name: computed_swap_rate
        data_type: double
        description: Swap rate from D, L1 and L2.
      - name: published_swap_rate
        data_type: double
        description: Swap rate that the exchange published, if given.
      - name: published_less_computed
        data_type: double
        description: Published rate less the computed one.
      - name: swap_rate
        data_type: double
        description: The rate used, in roubles per share. Longs pay when it is positive.
        constraints: [{type: not_null}]

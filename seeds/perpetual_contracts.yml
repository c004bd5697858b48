seeds:
  - name: perpetual_contracts
    description: Terms of each perpetual future.
    config:
      meta:
        key: [contract, valid_from]
      column_types:
        contract: varchar
        valid_from: date
        asset: varchar
        tick: decimal(18,6)
        tick_value: decimal(18,6)
        lot: integer
        settlement_asset: varchar
        funding_from: time
        funding_to: time
        valid_to: date
        source: varchar
    columns:
      - name: contract
        description: Contract code.
      - name: valid_from
        description: First Trading Day of the row. It holds until a later row with the same key.
        config: {meta: {not_above: valid_to}}
      - name: asset
        description: Code of the underlying share, as in the dividends input.
      - name: tick
        description: Tick R.
        config: {meta: {form: fraction, above: 0}}
      - name: tick_value
        description: Tick value W in roubles.
        config: {meta: {form: fraction, above: 0}}
      - name: lot
        description: Shares in one contract.
        config: {meta: {above: 0}}
      - name: settlement_asset
        description: Asset code of the quarterly future that an exercise opens.
      - name: funding_from
        description: First minute of the average D.
        config: {meta: {below: funding_to}}
      - name: funding_to
        description: End of the average D, excluded.
      - name: valid_to
        description: Last Trading Day of the row, as when the exchange ends the contract under clause 5.1.2. Empty for no end.
        config: {meta: {optional: true}}
      - name: source
        description: Document and clause that the row comes from.
        config: {meta: {optional: true}}

models:
  - name: int_funding
    columns:
      - {name: funding_from_ns, description: '{{ doc("funding_ns") }}'}
      - {name: funding_to_ns, description: '{{ doc("funding_ns") }}'}
      - {name: intraday_clearing_from_ns, description: '{{ doc("clearing_ns") }}'}
      - {name: intraday_clearing_to_ns, description: '{{ doc("clearing_ns") }}'}
      - {name: previous_price, description: The previous evening price or the adjusted price in its place.}
      - {name: lacks_adjusted_price, description: True when the terms change and no adjusted price is given.}
      - {name: intraday_price, description: '{{ doc("settlement_price") }}'}
      - {name: evening_price, description: '{{ doc("settlement_price") }}'}
      - {name: dividend, description: '{{ doc("dividend") }}'}

  - name: int_margin_lots
    columns:
      - {name: base_price, description: The price that the lot was last cleared or traded at.}
      - {name: settlement_price, description: '{{ doc("settlement_price") }}'}
      - {name: dividend, description: Roubles of dividend for one contract.}
      - {name: amount_per_contract, description: Roubles received for one long contract.}
      - {name: amount, description: Roubles that the section receives for the lot.}

  - name: int_perpetual_terms
    columns:
      - {name: funding_from_ns, description: '{{ doc("funding_ns") }}'}
      - {name: funding_to_ns, description: '{{ doc("funding_ns") }}'}

  - name: int_perpetual_trades
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: price, description: '{{ doc("price") }}'}

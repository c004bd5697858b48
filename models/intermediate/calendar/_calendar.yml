models:
  - name: int_period
    columns:
      - {name: starts_ns, description: '{{ doc("starts_ns") }}'}
      - {name: ends_ns, description: '{{ doc("ends_ns") }}'}

  - name: int_trading_days
    columns:
      - {name: starts_ns, description: '{{ doc("starts_ns") }}'}
      - {name: ends_ns, description: '{{ doc("ends_ns") }}'}
      - {name: intraday_clearing_from_ns, description: '{{ doc("clearing_ns") }}'}
      - {name: intraday_clearing_to_ns, description: '{{ doc("clearing_ns") }}'}

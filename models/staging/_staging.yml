models:
  - name: stg_dividends
    columns:
      - {name: amount, description: '{{ doc("dividend") }}'}

  - name: stg_minute_prices
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: contract_price, description: '{{ doc("price") }}'}
      - {name: underlying_price, description: '{{ doc("underlying_price") }}'}

  - name: stg_option_greeks
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}

  - name: stg_option_series
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: underlying_price, description: '{{ doc("underlying_price") }}'}

  - name: stg_order_log
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: price, description: '{{ doc("price") }}'}

  - name: stg_published_limits
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: spread_limit, description: '{{ doc("spread_limit") }}'}

  - name: stg_settlement_prices
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: price, description: '{{ doc("settlement_price") }}'}
      - {name: adjusted_price, description: '{{ doc("adjusted_price") }}'}

  - name: stg_trades
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: price, description: '{{ doc("price") }}'}
      - {name: buy_fee, description: '{{ doc("fee") }}'}
      - {name: sell_fee, description: '{{ doc("fee") }}'}

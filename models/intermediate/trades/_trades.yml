models:
  - name: int_agreement_fees
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: fee, description: '{{ doc("fee") }}'}

  - name: int_option_trade_sides
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}

  - name: int_trades
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: price, description: '{{ doc("price") }}'}
      - {name: buy_fee, description: '{{ doc("fee") }}'}
      - {name: sell_fee, description: '{{ doc("fee") }}'}

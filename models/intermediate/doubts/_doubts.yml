models:
  - name: int_doubted_figures
    columns:
      - {name: amount, description: Roubles that rest on the doubt. Margin has no sign here.}
      - {name: amount_left, description: '{{ doc("amount_left") }}'}

  - name: int_doubts
    columns:
      - {name: first_ns, description: '{{ doc("first_ns") }}'}
      - {name: last_ns, description: '{{ doc("last_ns") }}'}

  - name: int_fill_gaps
    columns:
      - {name: first_ns, description: '{{ doc("first_ns") }}'}
      - {name: last_ns, description: '{{ doc("last_ns") }}'}

  - name: int_findings
    columns:
      - {name: first_ns, description: '{{ doc("first_ns") }}'}
      - {name: last_ns, description: '{{ doc("last_ns") }}'}

  - name: int_compared_values
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}

  - name: int_prices_in_force
    columns:
      - {name: ts_ns, description: '{{ doc("ts_ns") }}'}
      - {name: price, description: '{{ doc("settlement_price") }}'}

  - name: int_contract_codes
    columns:
      - {name: first_ns, description: '{{ doc("first_ns") }}'}
      - {name: last_ns, description: '{{ doc("last_ns") }}'}

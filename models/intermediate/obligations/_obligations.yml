models:
  - name: int_book_sections
    columns:
      - {name: starts_ns, description: '{{ doc("starts_ns") }}'}
      - {name: ends_ns, description: '{{ doc("ends_ns") }}'}

  - name: int_books
    columns:
      - {name: starts_ns, description: '{{ doc("starts_ns") }}'}
      - {name: ends_ns, description: '{{ doc("ends_ns") }}'}

  - name: int_expiries
    columns:
      - {name: last_ns, description: The last moment at which the contract trades.}

  - name: int_futures_limits
    columns:
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}
      - {name: spread_limit, description: '{{ doc("spread_limit") }}'}
      - {name: settlement_price, description: '{{ doc("settlement_price") }}'}
      - {name: priced_ns, description: '{{ doc("priced_ns") }}'}

  - name: int_futures_obligations
    columns:
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}
      - {name: s1, description: '{{ doc("s1") }}'}
      - {name: s2, description: '{{ doc("s2") }}'}

  - name: int_obligations
    columns:
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}
      - {name: s1, description: '{{ doc("s1") }}'}
      - {name: s2, description: '{{ doc("s2") }}'}
      - {name: quantum_ns, description: '{{ doc("quantum_ns") }}'}

  - name: int_option_limits
    columns:
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}
      - {name: spread_limit, description: '{{ doc("spread_limit") }}'}
      - {name: underlying_price, description: '{{ doc("underlying_price") }}'}
      - {name: greeks_ns, description: '{{ doc("priced_ns") }}'}
      - {name: priced_ns, description: '{{ doc("priced_ns") }}'}

  - name: int_option_obligations
    columns:
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}

  - name: int_option_slots
    columns:
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}
      - {name: underlying_price, description: '{{ doc("underlying_price") }}'}
      - {name: series_ns, description: '{{ doc("priced_ns") }}'}

  - name: int_windows
    columns:
      - {name: priced_ns, description: '{{ doc("priced_ns") }}'}
      - {name: computed_limit, description: '{{ doc("computed_limit") }}'}
      - {name: published_limit, description: '{{ doc("published_limit") }}'}
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}
      - {name: quantum_ns, description: '{{ doc("quantum_ns") }}'}
      - {name: spread_limit, description: '{{ doc("spread_limit") }}'}

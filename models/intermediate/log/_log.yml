models:
  - name: int_log_summary
    columns:
      - {name: first_ns, description: '{{ doc("first_ns") }}'}
      - {name: last_ns, description: '{{ doc("last_ns") }}'}
      - {name: last_add_ns, description: When our last order of the date was placed. Addressed ones are left aside.}
      - {name: highest_bid, description: The highest price at which we offered to buy on the date.}
      - {name: lowest_ask, description: The lowest price at which we offered to sell on the date.}

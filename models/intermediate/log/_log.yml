models:
  - name: int_log_summary
    columns:
      - {name: first_ns, description: '{{ doc("first_ns") }}'}
      - {name: last_ns, description: '{{ doc("last_ns") }}'}

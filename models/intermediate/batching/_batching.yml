models:
  - name: int_log_days
    columns:
      - {name: starts_ns, description: '{{ doc("starts_ns") }}'}
      - {name: ends_ns, description: '{{ doc("ends_ns") }}'}

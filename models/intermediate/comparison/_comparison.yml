models:
  - name: int_checked_books
    columns:
      - {name: starts_ns, description: '{{ doc("starts_ns") }}'}
      - {name: ends_ns, description: '{{ doc("ends_ns") }}'}
      - {name: around_ns, description: The moment around which the compared span is drawn.}

  - name: int_definition_check
    columns:
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}

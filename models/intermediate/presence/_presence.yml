models:
  - name: int_daily_presence
    columns:
      - {name: quantum_ns, description: '{{ doc("quantum_ns") }}'}
      - {name: present_ns, description: '{{ doc("present_ns") }}'}
      - {name: common_ns, description: A length that every slot's quantum divides.}
      - {name: common_present_ns, description: The slot's time present when scaled to that length.}

models:
  - name: int_replay
    columns:
      - {name: from_ns, description: '{{ doc("from_ns") }}'}
      - {name: to_ns, description: '{{ doc("to_ns") }}'}
      - {name: window_round_trip_tick_ns, description: Ticks of the round trip at minimum size summed over the window's nanoseconds present.}
      - {name: first_ns, description: '{{ doc("first_ns") }}'}
      - {name: last_ns, description: '{{ doc("last_ns") }}'}

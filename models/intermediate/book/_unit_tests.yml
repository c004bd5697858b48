version: 2

unit_tests:
  - name: state_on_both_sides_of_the_limit
    model: int_window_quotes
    given:
      - input: ref('int_best_quotes')
        format: sql
        rows: |
          select 1 as book_id, null as round_trip_ticks, *
          from (
              values (0, 0, 10, 100, 105), (1, 10, 20, 100, 106), (2, 20, 30, 100, 101), (3, 30, 40, 100, 100),
                  (4, 40, 99, 100, null)
          ) as quotes (instant, from_ns, to_ns, bid_ticks, ask_ticks)
      - input: ref('int_book_blocks')
        format: sql
        rows: select 1 as book_id, 0 as block, 0 as from_ns, 99 as to_ns
      - input: ref('int_windows')
        rows: [{window_id: 1, book_id: 1, from_ns: 5, to_ns: 50, limit_ticks: 5}]
    expect:
      rows:
        - {from_ns: 5, to_ns: 10, state: present}
        - {from_ns: 10, to_ns: 20, state: too_wide}
        - {from_ns: 20, to_ns: 30, state: present}
        - {from_ns: 30, to_ns: 40, state: crossed}
        - {from_ns: 40, to_ns: 50, state: short_size}

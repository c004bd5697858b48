version: 2

models:
  - name: int_window_presence
    description: >-
      One row per obligation window: the time present in it and, for options, that time weighted by (limit - effective
      spread) / limit. Every programme, clause 2.2. Premium options, clause 3.1.

  - name: int_window_states
    description: One row per obligation window and unbroken stretch of one state. Every programme, clause 2.2.

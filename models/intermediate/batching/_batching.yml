version: 2

models:
  - name: int_log_days
    description: >-
      One row per Trading Day with a book: its batch, and a fingerprint of all that its presence depends on. `mmpay
      run` names each log file after its SHA-256, so a changed file changes the fingerprint.

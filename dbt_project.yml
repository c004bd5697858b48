name: mmpay
version: "0.1.0"
profile: mmpay
require-dbt-version: [">=1.11.0", "<1.12.0"]

# Vars: month (YYYY-MM), data (folder of inputs) and, for a month-to-date result, through (YYYY-MM-DD).

test-paths: [tests/data]
clean-targets: [target]

flags:
  send_anonymous_usage_stats: false
  require_generic_test_arguments_property: true

on-run-start:
  - "{{ limit_resources() }}"
  - "{{ attach_handoff() }}"

data_tests:
  mmpay:
    inputs:
      +tags: [input]

seeds:
  mmpay:
    +schema: seeds

models:
  mmpay:
    +materialized: table
    staging:
      +schema: staging
    intermediate:
      +schema: intermediate
      book:
        # On DuckDB these are the steps of one query, int_replay, which runs a batch of days at a time.
        +materialized: "{{ 'table' if target.type == 'spark' else 'ephemeral' }}"
        +file_format: parquet
        +tags: [log]
    marts:
      +contract:
        enforced: true
      +persist_docs:
        relation: true
        columns: true

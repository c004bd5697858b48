name: mmpay
version: "0.2.0"
profile: mmpay
require-dbt-version: [">=1.11.0", "<1.12.0"]

# docs/dbt.md has the vars.

test-paths: [tests/data]
clean-targets: [target]

flags:
  send_anonymous_usage_stats: false
  indirect_selection: buildable  # a selector takes only the tests whose models it builds
  require_generic_test_arguments_property: true

on-run-start:
  - "{{ check_setup() }}{{ open_job() }}{{ limit_resources() }}{{ attach_handoff() }}"

on-run-end:
  - "{{ publish_month(results) }}"

seeds:
  mmpay:
    +schema: seeds
    +full_refresh: true  # a rule table may have gained a column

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
      definition:
        +materialized: ephemeral
      doubts:
        +materialized: ephemeral
      outlook:
        +enabled: "{{ (target.name == 'outlook') | as_bool }}"
      problems:
        +materialized: ephemeral
    marts:
      +pre-hook: "{{ require_sound_inputs() }}"
      audit: &shipped_mart
        +tags: [mmpay_mart]
        +contract:
          enforced: true
      pay: *shipped_mart
      perpetuals: *shipped_mart
      presence: *shipped_mart
      ratings: *shipped_mart
      +persist_docs:
        relation: true
        columns: true

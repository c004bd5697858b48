name: mmpay
version: "0.1.0"
profile: mmpay
require-dbt-version: [">=1.11.0", "<1.12.0"]

test-paths: [tests/data]
clean-targets: [target]

flags:
  send_anonymous_usage_stats: false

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
    marts:
      +contract:
        enforced: true

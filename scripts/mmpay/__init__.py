"""Moscow Exchange market-maker payouts, computed by a dbt project on DuckDB."""

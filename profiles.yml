mmpay:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: mmpay.duckdb
      threads: 1
      settings:
        TimeZone: UTC

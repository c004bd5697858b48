mmpay:
  target: duckdb
  outputs:
    duckdb:
      type: duckdb
      path: mmpay.duckdb
      threads: 1  # one model at a time; DuckDB spreads each query over the cores
      config_options:
        autoinstall_known_extensions: false
        enable_external_file_cache: false
        preserve_insertion_order: false
      settings:
        TimeZone: UTC

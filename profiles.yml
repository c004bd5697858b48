mmpay:
  target: duckdb
  outputs:
    duckdb: &duckdb
      type: duckdb
      path: mmpay.duckdb
      threads: 1  # one model at a time; DuckDB spreads each query over the cores
      config_options: &options
        autoinstall_known_extensions: false
        enable_external_file_cache: false
        memory_limit: 2500MB  # past it DuckDB spills beside its database file
        nested_loop_join_threshold: 40  # finds each trade's Trading Day without sorting the trades
        preserve_insertion_order: false
        storage_compatibility_version: v1.0.0  # BI drivers still bundle DuckDB 1.x
      settings:
        TimeZone: UTC

    # The other targets are for the mmpay command. It copies the results out of this database and deletes it.
    scratch: &scratch
      <<: *duckdb
      threads: 2  # dbt prepares one model while DuckDB runs another
      config_options:
        <<: *options
        checkpoint_threshold: 1GB
        fsync_mode: none
        storage_compatibility_version: latest
      settings:
        TimeZone: UTC
        disabled_compression_methods: alp,alprd,bitpacking,rle,roaring  # packing numbers takes longer than it saves

    outlook: *scratch  # enables the models of `mmpay outlook`

    native:
      <<: *scratch
      plugins:
        - module: mmpay.native.plugin

    # Runs the models tagged `log`. `mmpay run --engine spark` sets these variables; docs/spark.md has the steps.
    spark:
      type: spark
      method: session
      host: session
      schema: main
      threads: 1
      server_side_parameters:
        spark.app.name: mmpay
        spark.master: "{{ env_var('MMPAY_DBT_SPARK_MASTER', 'local[*]') }}"
        spark.driver.memory: "{{ env_var('MMPAY_DBT_SPARK_MEMORY', '2g') }}"
        spark.sql.shuffle.partitions: "{{ env_var('MMPAY_DBT_SPARK_PARTITIONS', '200') }}"
        spark.sql.warehouse.dir: warehouse
        spark.sql.catalogImplementation: in-memory
        spark.sql.legacy.parquet.nanosAsLong: "true"
        spark.sql.session.timeZone: UTC
        spark.ui.enabled: "false"
        spark.ui.showConsoleProgress: "false"

version: 2

models:
  - name: stg_agreements
    description: One row per agreement, section, k and span of validity.

  - name: stg_calendar
    description: One row per listed Trading Day. A mark holds whichever file gives it.

  - name: stg_contracts
    description: One row per contract.
    data_tests:
      - one_row_per_key:
          name: contracts_rows_agree
          arguments: {input: contracts, key: [contract]}

  - name: stg_dividends
    description: One row per share and record date.
    data_tests:
      - one_row_per_key:
          name: dividends_rows_agree
          arguments: {input: dividends, key: [asset, record_date], dated: record_date}

  - name: stg_exercises
    description: One row per exercise of a perpetual future in the month.
    data_tests:
      - one_row_per_key:
          name: exercises_rows_agree
          arguments: {input: exercises, key: [trading_day, section, contract, into_contract]}

  - name: stg_funding_parameters
    description: One row per perpetual future and date from which its K1 and K2 hold.
    data_tests:
      - one_row_per_key:
          name: funding_parameters_rows_agree
          arguments: {input: funding_parameters, key: [contract, valid_from]}

  - name: stg_intake_warnings
    description: One row per warning that `mmpay run` raised while reading the files.

  - name: stg_minute_prices
    description: One row per perpetual future and minute.
    data_tests:
      - one_row_per_key:
          name: minute_prices_rows_agree
          arguments: {input: minute_prices, key: [contract, ts_ns]}

  - name: stg_option_greeks
    description: One row per option and moment from which its IV and vega hold.
    data_tests:
      - one_row_per_key:
          name: option_greeks_rows_agree
          arguments: {input: option_greeks, key: [contract, ts_ns], listed: contract}

  - name: stg_option_series
    description: One row per series and moment from which its central strike and underlying price hold.
    data_tests:
      - one_row_per_key:
          name: option_series_rows_agree
          arguments: {input: option_series, key: [asset, expiry, ts_ns], listed: asset}

  - name: stg_order_log
    description: >-
      One row per row of the order log, repeats included: int_irregular_events counts them once.
    config:
      materialized: view
      tags: [log]

  - name: stg_places
    description: One row per place that the exchange published for the month.
    data_tests:
      - one_row_per_key:
          name: places_rows_agree
          arguments: {input: places, key: [agreement, k, quanta]}

  - name: stg_positions
    description: One row per section and perpetual future, as carried into the month.
    data_tests:
      - one_row_per_key:
          name: positions_rows_agree
          arguments: {input: positions, key: [section, contract]}

  - name: stg_settlement_prices
    description: One row per published settlement price.
    data_tests:
      - one_row_per_key:
          name: settlement_prices_rows_agree
          arguments: {input: settlement_prices, key: [contract, clearing, ts_ns], listed: contract}

  - name: stg_trades
    description: >-
      One row per row of the trade log, repeats included: int_trades counts them once.
    config:
      materialized: view

version: 2

# The read_input macro finds the files and casts them to these types. docs/inputs.md describes the columns.
sources:
  - name: inputs
    description: The Parquet files in the folder that the `data` var names.
    tables:
      - name: agreements
        description: Who quotes under which programme, with which sections.
        columns:
          - {name: agreement, data_type: string}
          - {name: maker, data_type: string}
          - {name: programme, data_type: string}
          - {name: section, data_type: string}
          - {name: k, data_type: integer, config: {tags: [optional]}}
          - {name: client, data_type: string, config: {tags: [optional]}}
          - {name: valid_from, data_type: date, config: {tags: [optional]}}
          - {name: valid_to, data_type: date, config: {tags: [optional]}}
      - name: calendar
        description: The Trading Days.
        columns:
          - {name: trading_day, data_type: date}
          - {name: expect_no_orders, data_type: boolean, config: {tags: [optional]}}
      - name: contracts
        description: The listed contracts.
        columns:
          - {name: contract, data_type: string}
          - {name: asset, data_type: string}
          - {name: kind, data_type: string}
          - {name: expiry, data_type: date}
          - {name: tick, data_type: "decimal(18,6)"}
          - {name: strike, data_type: "decimal(18,6)", config: {tags: [optional]}}
          - {name: series, data_type: string, config: {tags: [optional]}}
      - name: order_log
        description: Every add, cancel and fill.
        columns:
          - {name: ts, data_type: timestamp}
          - {name: seq, data_type: bigint}
          - {name: section, data_type: string}
          - {name: contract, data_type: string}
          - {name: order_id, data_type: bigint}
          - {name: side, data_type: string}
          - {name: action, data_type: string}
          - {name: price, data_type: "decimal(18,6)"}
          - {name: qty, data_type: bigint}
          - {name: addressed, data_type: boolean, config: {tags: [optional]}}
      - name: trades
        description: Every trade, with both sides.
        columns:
          - {name: trade_id, data_type: bigint}
          - {name: ts, data_type: timestamp}
          - {name: contract, data_type: string}
          - {name: price, data_type: "decimal(18,6)"}
          - {name: qty, data_type: bigint}
          - {name: buy_order_id, data_type: bigint}
          - {name: sell_order_id, data_type: bigint}
          - {name: buy_section, data_type: string}
          - {name: sell_section, data_type: string}
          - {name: buy_fee, data_type: "decimal(18,6)"}
          - {name: sell_fee, data_type: "decimal(18,6)"}
          - {name: addressed, data_type: boolean, config: {tags: [optional]}}
      - name: settlement_prices
        description: Settlement prices, as published.
        columns:
          - {name: ts, data_type: timestamp}
          - {name: contract, data_type: string}
          - {name: clearing, data_type: string}
          - {name: price, data_type: "decimal(18,6)"}
          - {name: swap_rate, data_type: "decimal(18,12)", config: {tags: [optional]}}
      - name: option_series
        description: Central strikes and underlying prices.
        columns:
          - {name: ts, data_type: timestamp}
          - {name: asset, data_type: string}
          - {name: expiry, data_type: date}
          - {name: central_strike, data_type: "decimal(18,6)"}
          - {name: strike_step, data_type: "decimal(18,6)"}
          - {name: underlying_price, data_type: "decimal(18,6)"}
      - name: option_greeks
        description: Implied volatility and vega.
        columns:
          - {name: ts, data_type: timestamp}
          - {name: contract, data_type: string}
          - {name: iv, data_type: double}
          - {name: vega, data_type: double}
      - name: places
        description: Places that the exchange published.
        columns:
          - {name: month, data_type: string}
          - {name: agreement, data_type: string}
          - {name: k, data_type: integer}
          - {name: quanta, data_type: string}
          - {name: place, data_type: integer}
      - name: positions
        description: Perpetual futures carried into a month.
        columns:
          - {name: month, data_type: string}
          - {name: section, data_type: string}
          - {name: contract, data_type: string}
          - {name: qty, data_type: bigint}
      - name: minute_prices
        description: Minute prices of perpetual futures and their shares.
        columns:
          - {name: ts, data_type: timestamp}
          - {name: contract, data_type: string}
          - {name: contract_price, data_type: "decimal(18,6)"}
          - {name: underlying_price, data_type: "decimal(18,6)"}
          - {name: auction, data_type: boolean, config: {tags: [optional]}}
      - name: funding_parameters
        description: K1 and K2 of perpetual futures.
        columns:
          - {name: valid_from, data_type: date}
          - {name: contract, data_type: string}
          - {name: k1_pct, data_type: "decimal(18,6)"}
          - {name: k2_pct, data_type: "decimal(18,6)"}
      - name: dividends
        description: Dividends by record date.
        columns:
          - {name: asset, data_type: string}
          - {name: record_date, data_type: date}
          - {name: amount, data_type: "decimal(18,6)"}
      - name: exercises
        description: Exercises of perpetual futures.
        columns:
          - {name: trading_day, data_type: date}
          - {name: section, data_type: string}
          - {name: contract, data_type: string}
          - {name: qty, data_type: bigint}
          - {name: into_contract, data_type: string}
      - name: intake_warnings
        description: What `mmpay run` noticed while reading the files. Absent under plain dbt.
        columns:
          - {name: file, data_type: string}
          - {name: message, data_type: string}

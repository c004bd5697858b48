# The one declaration of the inputs. dbt casts and checks the files by it, and `mmpay` reads CSV and xlsx by it.
# A column's `meta` may hold:
#   optional     the file may leave the column out, or its cells empty
#   nullable     its cells may be empty
#   form         how text is read into it: see Form in scripts/mmpay/intake/layouts.py
#   choices      the words allowed
#   above, at_least, at_most    bounds on its values
#   below, not_above            another column of the row that bounds it
# A seed's column may also have a `default`, and be `switched` by a reading: see macros/inputs/.
# A table's `key` names the columns in which two rows may agree only if they are identical.
sources:
  - name: inputs
    description: The Parquet files in the folder that the `data` var names.
    tables:
      - name: agreements
        description: Who quotes under which programme, with which sections.
        columns:
          - {name: agreement, data_type: string}
          - {name: maker, data_type: string}
          - {name: programme, data_type: string, config: {meta: {form: keyword}}}
          - {name: section, data_type: string, config: {meta: {form: section}}}
          - {name: k, data_type: integer, config: {meta: {optional: true}}}
          - {name: client, data_type: string, config: {meta: {optional: true}}}
          - name: valid_from
            data_type: date
            description: First Trading Day, included.
            config: {meta: {optional: true, not_above: valid_to}}
          - name: valid_to
            data_type: date
            description: Last Trading Day, included.
            config: {meta: {optional: true}}

      - name: calendar
        description: The Trading Days.
        columns:
          - name: trading_day
            data_type: date
            description: '{{ doc("trading_day") }}'
          - {name: expect_no_orders, data_type: boolean, config: {meta: {optional: true}}}

      - name: contracts
        description: The listed contracts.
        config: {meta: {key: [contract]}}
        columns:
          - {name: contract, data_type: string}
          - {name: asset, data_type: string}
          - {name: kind, data_type: string, config: {meta: {choices: [future, call, put, perpetual]}}}
          - name: expiry
            data_type: date
            description: Last trading date.
            config: {meta: {nullable: true}}
          - name: tick
            data_type: "decimal(18,6)"
            description: Minimum price step.
            config: {meta: {above: 0}}
          - name: strike
            data_type: "decimal(18,6)"
            description: Strike of an option.
            config: {meta: {optional: true}}
          - {name: series, data_type: string, config: {meta: {optional: true, choices: [weekly, monthly]}}}
          - name: expiry_time
            data_type: time
            description: Moscow time at which trading ends on the expiry date, if not the usual one.
            config: {meta: {optional: true}}

      - name: order_log
        description: Every add, cancel and fill.
        columns:
          - name: ts
            data_type: timestamp
            description: When the event took place.
            config: {meta: {form: event_time}}
          - {name: seq, data_type: bigint, config: {meta: {form: identifier}}}
          - {name: section, data_type: string, config: {meta: {form: section}}}
          - {name: contract, data_type: string}
          - {name: order_id, data_type: bigint, config: {meta: {form: identifier}}}
          - {name: side, data_type: string, config: {meta: {nullable: true, choices: [buy, sell]}}}
          - {name: action, data_type: string, config: {meta: {choices: [add, cancel, fill]}}}
          - name: price
            data_type: "decimal(18,6)"
            description: Limit price. Only that of the add is used.
            config: {meta: {nullable: true}}
          - name: qty
            data_type: bigint
            description: Contracts of this event, not what is left.
            config: {meta: {nullable: true}}
          - {name: addressed, data_type: boolean, config: {meta: {optional: true}}}

      - name: trades
        description: Every trade, with both sides.
        columns:
          - {name: trade_id, data_type: bigint, config: {meta: {form: identifier}}}
          - name: ts
            data_type: timestamp
            description: When the trade was made.
            config: {meta: {form: event_time}}
          - {name: contract, data_type: string}
          - name: price
            data_type: "decimal(18,6)"
            description: Trade price.
          - {name: qty, data_type: bigint}
          - {name: buy_order_id, data_type: bigint, config: {meta: {form: identifier}}}
          - {name: sell_order_id, data_type: bigint, config: {meta: {form: identifier}}}
          - {name: buy_section, data_type: string, config: {meta: {nullable: true, form: section}}}
          - {name: sell_section, data_type: string, config: {meta: {nullable: true, form: section}}}
          - name: buy_fee
            data_type: "decimal(18,6)"
            description: '{{ doc("fee") }}'
            config: {meta: {nullable: true, form: kopecks}}
          - name: sell_fee
            data_type: "decimal(18,6)"
            description: '{{ doc("fee") }}'
            config: {meta: {nullable: true, form: kopecks}}
          - {name: addressed, data_type: boolean, config: {meta: {optional: true}}}

      - name: settlement_prices
        description: Settlement prices, as published.
        config: {meta: {key: [contract, clearing, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: When the price was published. Its date is the price's Trading Day.
          - {name: contract, data_type: string}
          - {name: clearing, data_type: string, config: {meta: {choices: [intraday, evening]}}}
          - name: price
            data_type: "decimal(18,6)"
            description: '{{ doc("settlement_price") }}'
          - name: swap_rate
            data_type: "decimal(18,12)"
            description: '{{ doc("published_swap_rate") }}'
            config: {meta: {optional: true}}
          - name: adjusted_price
            data_type: "decimal(18,6)"
            description: '{{ doc("adjusted_price") }}'
            config: {meta: {optional: true, above: 0}}

      - name: option_series
        description: Central strikes and underlying prices.
        config: {meta: {key: [asset, expiry, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: From when the row holds. It holds until the next.
          - {name: asset, data_type: string}
          - {name: expiry, data_type: date}
          - {name: central_strike, data_type: "decimal(18,6)", config: {meta: {optional: true, above: 0}}}
          - {name: strike_step, data_type: "decimal(18,6)", config: {meta: {above: 0}}}
          - name: underlying_price
            data_type: "decimal(18,6)"
            description: '{{ doc("underlying_price") }}'
            config: {meta: {above: 0}}

      - name: option_greeks
        description: Implied volatility and vega.
        config: {meta: {key: [contract, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: From when the row holds. It holds until the next.
          - {name: contract, data_type: string}
          - {name: iv, data_type: double, config: {meta: {form: fraction}}}
          - {name: vega, data_type: double, config: {meta: {optional: true, at_least: 0}}}

      - name: published_limits
        description: Spread limits that the exchange itself published.
        config: {meta: {key: [section, contract, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: From when the limit holds, to the next row or the end of the quantum.
          - {name: section, data_type: string, config: {meta: {form: section}}}
          - {name: contract, data_type: string}
          - name: spread_limit
            data_type: "decimal(18,6)"
            description: '{{ doc("spread_limit") }}'
            config: {meta: {above: 0}}

      - name: places
        description: Places that the exchange published.
        config: {meta: {key: [month, agreement, k, quanta]}}
        columns:
          - {name: month, data_type: string, config: {meta: {form: month}}}
          - {name: agreement, data_type: string}
          - {name: k, data_type: integer}
          - {name: quanta, data_type: string, config: {meta: {form: quanta}}}
          - {name: place, data_type: integer, config: {meta: {at_least: 1}}}

      - name: positions
        description: Perpetual futures carried into a month.
        config: {meta: {key: [month, section, contract]}}
        columns:
          - {name: month, data_type: string, config: {meta: {form: month}}}
          - {name: section, data_type: string, config: {meta: {form: section}}}
          - {name: contract, data_type: string}
          - {name: qty, data_type: bigint}

      - name: minute_prices
        description: Minute prices of perpetual futures and their shares.
        config: {meta: {key: [contract, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: Start of the minute.
          - {name: contract, data_type: string}
          - name: contract_price
            data_type: "decimal(18,6)"
            description: Price of the perpetual future in the minute.
            config: {meta: {above: 0}}
          - name: underlying_price
            data_type: "decimal(18,6)"
            description: '{{ doc("underlying_price") }}'
            config: {meta: {above: 0}}
          - {name: auction, data_type: boolean, config: {meta: {optional: true}}}

      - name: funding_parameters
        description: K1 and K2 of perpetual futures.
        config: {meta: {key: [contract, valid_from]}}
        columns:
          - name: valid_from
            data_type: date
            description: From when the row holds. It holds until the next.
          - {name: contract, data_type: string}
          - name: k1_pct
            data_type: "decimal(18,6)"
            description: K1, in percent of the previous evening price.
            config: {meta: {form: percent, at_least: 0, not_above: k2_pct}}
          - name: k2_pct
            data_type: "decimal(18,6)"
            description: K2, in percent of the previous evening price.
            config: {meta: {form: percent, at_most: 100}}

      - name: dividends
        description: Dividends by record date.
        config: {meta: {key: [asset, record_date]}}
        columns:
          - {name: asset, data_type: string}
          - {name: record_date, data_type: date}
          - name: amount
            data_type: "decimal(18,6)"
            description: '{{ doc("dividend") }}'
            config: {meta: {at_least: 0}}

      - name: exercises
        description: Exercises of perpetual futures.
        config: {meta: {key: [trading_day, section, contract, into_contract]}}
        columns:
          - name: trading_day
            data_type: date
            description: '{{ doc("trading_day") }}'
          - {name: section, data_type: string, config: {meta: {form: section}}}
          - {name: contract, data_type: string}
          - {name: qty, data_type: bigint}
          - {name: into_contract, data_type: string}

      - name: exchange_positions
        description: The exchange's own position and margin in a perpetual future, for each Trading Day.
        config: {meta: {key: [trading_day, section, contract]}}
        columns:
          - name: trading_day
            data_type: date
            description: '{{ doc("trading_day") }}'
          - {name: section, data_type: string, config: {meta: {form: section}}}
          - {name: contract, data_type: string}
          - {name: opening_qty, data_type: bigint, config: {meta: {optional: true}}}
          - {name: closing_qty, data_type: bigint, config: {meta: {optional: true}}}
          - name: margin
            data_type: "decimal(18,6)"
            description: Roubles received over the day's clearings, funding and dividend included.
            config: {meta: {optional: true}}
          - name: funding
            data_type: "decimal(18,6)"
            description: The part of the margin that is funding.
            config: {meta: {optional: true}}

      - name: days_off
        description: Dates that the exchange's own calendar gives as no Trading Day.
        columns:
          - {name: day, data_type: date}

      - name: deliveries
        description: Which report came for which Trading Day. `mmpay import` keeps it.
        columns:
          - name: trading_day
            data_type: date
            description: '{{ doc("trading_day") }}'
          - {name: report, data_type: string, description: 'The layout, such as fordlog.'}
          - name: holds
            data_type: string
            description: What a run takes from it. A report that holds two of these has a row for each.
            config:
              meta:
                choices: [futures_orders, option_orders, futures_trades, option_trades, other]
          - {name: file, data_type: string, config: {meta: {optional: true}}}
          - {name: sha256, data_type: string, config: {meta: {optional: true}}}
          - {name: row_count, data_type: bigint, config: {meta: {optional: true}}}

      - name: accepted_doubts
        description: Doubts that the user has looked into. An empty optional column matches any value.
        columns:
          - {name: month, data_type: string, config: {meta: {form: month}}}
          - {name: doubt, data_type: string, config: {meta: {form: keyword}}}
          - {name: agreement, data_type: string, config: {meta: {optional: true}}}
          - {name: section, data_type: string, config: {meta: {optional: true, form: section}}}
          - {name: contract, data_type: string, config: {meta: {optional: true}}}
          - {name: trading_day, data_type: date, config: {meta: {optional: true}}}
          - {name: reason, data_type: string}

  - name: intake
    description: What `mmpay run` puts beside the inputs. It is internal, and absent under plain dbt.
    tables:
      - name: intake_warnings
        description: What was noticed while the files were read.
        columns:
          - {name: file, data_type: string}
          - {name: message, data_type: string}

      - name: intake_files
        description: The user's name for each staged file of the order log and the trades.
        columns:
          - {name: staged, data_type: string}
          - {name: path, data_type: string}

      - name: previous_close
        description: The closing positions of the month before, from the output folder.
        columns:
          - {name: section, data_type: string}
          - {name: contract, data_type: string}
          - {name: qty, data_type: bigint}
          - {name: earlier_qty, data_type: bigint, description: The close when this month first had one.}
          - {name: is_month_to_date, data_type: boolean}
          - {name: is_in_doubt, data_type: boolean}

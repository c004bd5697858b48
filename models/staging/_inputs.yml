# The one declaration of the inputs. dbt casts and checks the files by it, and `mmpay` reads CSV and xlsx by it.
# A column's `meta` may hold:
#   optional     the file may leave the column out, or its cells empty
#   nullable     its cells may be empty
#   form         how text is read into it: see Form in scripts/mmpay/intake/layouts.py
#   choices      the words allowed
#   above, at_least, at_most    bounds on its values
#   below, not_above            another column of the row that bounds it
#   witness      what can show a mistake in it, from the list below, or [none]
#   moves_money  false, for a column that needs no witness. A table may say so for all of its columns
#   blind        the kinds of damage that move a figure unseen. A table's are those to whole rows.
#                tests/python/doubts/test_damage.py applies every kind, and holds these lists to what it finds
# A seed's column may also have a `default`, and be `switched` by a reading: see macros/inputs/.
# A table's `key` names the columns in which two rows may agree only if they are identical.
sources:
  - name: inputs
    description: The Parquet files in the folder that the `data` var names.
    config:
      meta:
        witnesses:
          book: The order log's own sense, and the tick grid
          bounds: The values that it can have
          cap: The cap L2, or 1% of the price
          clock: The hours of sessions, quanta and clearings
          codes: Contracts' codes, and what is quoted and traded in them
          exchange: The exchange's own positions and margin, where given
          fills: The log's fills beside the trades
          last_close: The close of the month before, where published
          names: The same name in the other inputs
          own_limits: The limit that the programme gives
          prices: What the same day shows in other prices
          vega: The vega that IV gives
          weekdays: Weekdays, holidays, settlement prices and orders
    tables:
      - name: agreements
        description: Who quotes under which programme, with which sections.
        columns:
          - name: agreement
            data_type: string
            config: {meta: {witness: [none]}}
          - name: maker
            data_type: string
            config: {meta: {moves_money: false}}
          - name: programme
            data_type: string
            config: {meta: {form: keyword, witness: [bounds]}}
          - name: section
            data_type: string
            config: {meta: {form: section, witness: [names, fills]}}
          - name: k
            data_type: integer
            config: {meta: {optional: true, witness: [none]}}
          - name: client
            data_type: string
            config: {meta: {optional: true, moves_money: false}}
          - name: valid_from
            data_type: date
            description: First Trading Day, included.
            config: {meta: {optional: true, not_above: valid_to, witness: [none], blind: [day_late]}}
          - name: valid_to
            data_type: date
            description: Last Trading Day, included.
            config: {meta: {optional: true, witness: [none], blind: [day_early]}}

      - name: calendar
        description: The Trading Days.
        columns:
          - name: trading_day
            data_type: date
            description: '{{ doc("trading_day") }}'
            config: {meta: {witness: [weekdays]}}
          - name: expect_no_orders
            data_type: boolean
            config: {meta: {optional: true, moves_money: false}}

      - name: contracts
        description: The listed contracts.
        config: {meta: {key: [contract]}}
        columns:
          - name: contract
            data_type: string
            config: {meta: {witness: [names, codes]}}
          - name: asset
            data_type: string
            config: {meta: {witness: [names, codes]}}
          - name: kind
            data_type: string
            config: {meta: {choices: [future, call, put, perpetual], witness: [codes]}}
          - name: expiry
            data_type: date
            description: Last trading date.
            config: {meta: {nullable: true, witness: [codes], blind: [day_late]}}
          - name: tick
            data_type: "decimal(18,6)"
            description: Minimum price step.
            config: {meta: {above: 0, witness: [book], blind: [over_100]}}
          - name: strike
            data_type: "decimal(18,6)"
            description: Strike of an option.
            config: {meta: {optional: true, witness: [codes]}}
          - name: series
            data_type: string
            config: {meta: {optional: true, choices: [weekly, monthly], witness: [none]}}
          - name: expiry_time
            data_type: time
            description: Moscow time at which trading ends on the expiry date, if not the usual one.
            config: {meta: {optional: true, witness: [codes], blind: [hours_late]}}

      - name: order_log
        description: Every add, cancel and fill.
        columns:
          - name: ts
            data_type: timestamp
            description: When the event took place.
            config: {meta: {form: event_time, witness: [fills, clock]}}
          - name: seq
            data_type: bigint
            config: {meta: {form: identifier, witness: [book]}}
          - name: section
            data_type: string
            config: {meta: {form: section, witness: [fills, names]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [fills, names]}}
          - name: order_id
            data_type: bigint
            config: {meta: {form: identifier, witness: [fills, book]}}
          - name: side
            data_type: string
            config: {meta: {nullable: true, choices: [buy, sell], witness: [book], blind: [swapped]}}
          - name: action
            data_type: string
            config: {meta: {choices: [add, cancel, fill], witness: [fills, book]}}
          - name: price
            data_type: "decimal(18,6)"
            description: Limit price. Only that of the add is used.
            config: {meta: {nullable: true, witness: [prices, book], blind: [times_100, zero, sign]}}
          - name: qty
            data_type: bigint
            description: Contracts of this event, not what is left.
            config: {meta: {nullable: true, witness: [fills, book]}}
          - name: addressed
            data_type: boolean
            config: {meta: {optional: true, witness: [none], blind: [swapped]}}

      - name: trades
        description: Every trade, with both sides.
        columns:
          - name: trade_id
            data_type: bigint
            config: {meta: {form: identifier, witness: [bounds]}}
          - name: ts
            data_type: timestamp
            description: When the trade was made.
            config: {meta: {form: event_time, witness: [fills]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [fills, names]}}
          - name: price
            data_type: "decimal(18,6)"
            description: Trade price.
            config: {meta: {witness: [prices]}}
          - name: qty
            data_type: bigint
            config: {meta: {witness: [fills]}}
          - name: buy_order_id
            data_type: bigint
            config: {meta: {form: identifier, witness: [fills]}}
          - name: sell_order_id
            data_type: bigint
            config: {meta: {form: identifier, witness: [fills]}}
          - name: buy_section
            data_type: string
            config: {meta: {nullable: true, form: section, witness: [fills, names]}}
          - name: sell_section
            data_type: string
            config: {meta: {nullable: true, form: section, witness: [fills, names]}}
          - name: buy_fee
            data_type: "decimal(18,6)"
            description: '{{ doc("fee") }}'
            config: {meta: {nullable: true, form: kopecks, witness: [none], blind: [times_100, over_100, zero]}}
          - name: sell_fee
            data_type: "decimal(18,6)"
            description: '{{ doc("fee") }}'
            config: {meta: {nullable: true, form: kopecks, witness: [none], blind: [times_100, over_100, zero]}}
          - name: addressed
            data_type: boolean
            config: {meta: {optional: true, witness: [none], blind: [swapped]}}

      - name: settlement_prices
        description: Settlement prices, as published.
        config: {meta: {key: [contract, clearing, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: When the price was published. Its date is the price's Trading Day.
            config: {meta: {witness: [clock, weekdays], blind: [hours_late, day_early]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [names]}}
          - name: clearing
            data_type: string
            config: {meta: {choices: [intraday, evening], witness: [clock]}}
          - name: price
            data_type: "decimal(18,6)"
            description: '{{ doc("settlement_price") }}'
            config: {meta: {witness: [prices, exchange]}}
          - name: swap_rate
            data_type: "decimal(18,12)"
            description: '{{ doc("published_swap_rate") }}'
            config: {meta: {optional: true, witness: [cap, exchange], blind: [over_100, zero, sign]}}
          - name: adjusted_price
            data_type: "decimal(18,6)"
            description: '{{ doc("adjusted_price") }}'
            config: {meta: {optional: true, above: 0, witness: [prices, exchange]}}

      - name: option_series
        description: Central strikes and underlying prices.
        config: {meta: {key: [asset, expiry, ts], blind: [day_dropped]}}
        columns:
          - name: ts
            data_type: timestamp
            description: From when the row holds. It holds until the next.
            config: {meta: {witness: [clock], blind: [day_early]}}
          - name: asset
            data_type: string
            config: {meta: {witness: [names]}}
          - name: expiry
            data_type: date
            config: {meta: {witness: [codes]}}
          - name: central_strike
            data_type: "decimal(18,6)"
            config: {meta: {optional: true, above: 0, witness: [prices]}}
          - name: strike_step
            data_type: "decimal(18,6)"
            config: {meta: {above: 0, witness: [codes]}}
          - name: underlying_price
            data_type: "decimal(18,6)"
            description: '{{ doc("underlying_price") }}'
            config: {meta: {above: 0, witness: [prices]}}

      - name: option_greeks
        description: Implied volatility and vega.
        config: {meta: {key: [contract, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: From when the row holds. It holds until the next.
            config: {meta: {witness: [clock], blind: [day_early]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [names]}}
          - name: iv
            data_type: double
            config: {meta: {form: fraction, witness: [vega, bounds]}}
          - name: vega
            data_type: double
            config: {meta: {optional: true, at_least: 0, witness: [vega]}}

      - name: published_limits
        description: Spread limits that the exchange itself published.
        config: {meta: {key: [section, contract, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: From when the limit holds, to the next row or the end of the quantum.
            config: {meta: {witness: [clock], blind: [hours_late, day_early, day_late]}}
          - name: section
            data_type: string
            config: {meta: {form: section, witness: [names]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [codes]}}
          - name: spread_limit
            data_type: "decimal(18,6)"
            description: '{{ doc("spread_limit") }}'
            config: {meta: {above: 0, witness: [own_limits]}}

      - name: places
        description: Places that the exchange published.
        config: {meta: {key: [month, agreement, k, quanta]}}
        columns:
          - name: month
            data_type: string
            config: {meta: {form: month, witness: [none]}}
          - name: agreement
            data_type: string
            config: {meta: {witness: [names]}}
          - name: k
            data_type: integer
            config: {meta: {witness: [names]}}
          - name: quanta
            data_type: string
            config: {meta: {form: quanta, witness: [names]}}
          - name: place
            data_type: integer
            config: {meta: {at_least: 1, witness: [none], blind: [times_100]}}

      - name: positions
        description: Perpetual futures carried into a month.
        config: {meta: {key: [month, section, contract]}}
        columns:
          - name: month
            data_type: string
            config: {meta: {form: month, witness: [last_close, exchange]}}
          - name: section
            data_type: string
            config: {meta: {form: section, witness: [names, exchange]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [names, exchange]}}
          - name: qty
            data_type: bigint
            config: {meta: {witness: [last_close, exchange], blind: [times_100]}}

      - name: minute_prices
        description: Minute prices of perpetual futures and their shares.
        config: {meta: {key: [contract, ts]}}
        columns:
          - name: ts
            data_type: timestamp
            description: Start of the minute.
            config: {meta: {witness: [clock]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [names]}}
          - name: contract_price
            data_type: "decimal(18,6)"
            description: Price of the perpetual future in the minute.
            config: {meta: {above: 0, witness: [prices]}}
          - name: underlying_price
            data_type: "decimal(18,6)"
            description: '{{ doc("underlying_price") }}'
            config: {meta: {above: 0, witness: [prices]}}
          - name: auction
            data_type: boolean
            config: {meta: {optional: true, witness: [exchange]}}

      - name: funding_parameters
        description: K1 and K2 of perpetual futures.
        config: {meta: {key: [contract, valid_from]}}
        columns:
          - name: valid_from
            data_type: date
            description: From when the row holds. It holds until the next.
            config: {meta: {witness: [exchange], blind: [day_early, day_late]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [names]}}
          - name: k1_pct
            data_type: "decimal(18,6)"
            description: K1, in percent of the previous evening price.
            config: {meta: {form: percent, at_least: 0, not_above: k2_pct, witness: [exchange], blind: [over_100, zero]}}
          - name: k2_pct
            data_type: "decimal(18,6)"
            description: K2, in percent of the previous evening price.
            config: {meta: {form: percent, at_most: 100, witness: [exchange], blind: [times_100]}}

      - name: dividends
        description: Dividends by record date.
        config: {meta: {key: [asset, record_date], blind: [day_dropped]}}
        columns:
          - name: asset
            data_type: string
            config: {meta: {witness: [names]}}
          - name: record_date
            data_type: date
            config: {meta: {witness: [exchange], blind: [day_early, day_late]}}
          - name: amount
            data_type: "decimal(18,6)"
            description: '{{ doc("dividend") }}'
            config: {meta: {at_least: 0, witness: [prices, exchange], blind: [over_100, zero]}}

      - name: exercises
        description: Exercises of perpetual futures.
        config: {meta: {key: [trading_day, section, contract, into_contract], blind: [day_dropped]}}
        columns:
          - name: trading_day
            data_type: date
            description: '{{ doc("trading_day") }}'
            config: {meta: {witness: [exchange], blind: [day_early, day_late]}}
          - name: section
            data_type: string
            config: {meta: {form: section, witness: [bounds]}}
          - name: contract
            data_type: string
            config: {meta: {witness: [bounds]}}
          - name: qty
            data_type: bigint
            config: {meta: {witness: [bounds, exchange], blind: [over_100]}}
          - name: into_contract
            data_type: string
            config: {meta: {witness: [bounds]}}

      - name: exchange_positions
        description: The exchange's own position and margin in a perpetual future, for each Trading Day.
        config: {meta: {key: [trading_day, section, contract], moves_money: false}}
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
        config: {meta: {moves_money: false}}
        columns:
          - {name: day, data_type: date}

      - name: deliveries
        description: Which report came for which Trading Day. `mmpay import` keeps it.
        config: {meta: {moves_money: false}}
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
        config: {meta: {moves_money: false}}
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
          - {name: parts, data_type: string, description: "The message's sentences and values as JSON, for translation."}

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

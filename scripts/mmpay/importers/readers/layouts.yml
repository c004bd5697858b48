# The exchange's tables. A user adds other names for their columns in column_names.csv: see docs/importing.md.
#
#   marks        what tells the table apart: "a b|c !d" is column a, with b or c, and no d. The first that fits is taken.
#   files        names of files that are taken for this table when nothing fits, so that what they lack is named
#   required     columns and their kinds. A mapping gives a code's meanings.
#   nullable     required too, but a cell may be empty
#   optional     may be absent, though one of each `any_of` must be there, and the lack of an `expected` one is a warning
#   other_names  older or likely names of a column
#   record       of a gateway table, whose rows may be revised or deleted: the column that says what a row is about
#   log          the log that the rows go to

layouts:
  adjusted_fee:
    title: gateway adjusted_fee
    marks: adjusted_fee_buy|adjusted_fee_sell
    files: [adjusted_fee]
    required: {id_deal: identifier}
    nullable: {code_buy: text, code_sell: text, adjusted_fee_buy: money, adjusted_fee_sell: money}
    record: id_deal
    log: fees

  user_deal:
    title: gateway user_deal
    marks: isin_id code_buy|code_sell
    files: [user_deal]
    required: {id_deal: identifier, isin_id: integer, xamount: integer, price: price,
               public_order_id_buy: identifier, public_order_id_sell: identifier}
    nullable: {xstatus_buy: identifier, xstatus_sell: identifier, code_buy: section, code_sell: section,
               fee_buy: money, fee_sell: money}
    optional: {nosystem: integer, moment: event_time, moment_ns: integer}
    any_of: [moment|moment_ns]
    other_names: {public_order_id_buy: [id_ord_buy], public_order_id_sell: [id_ord_sell]}
    record: id_deal
    log: trades

  orders_log:
    title: gateway orders_log
    marks: isin_id public_order_id|public_action
    files: [orders_log]
    required: {public_order_id: identifier, isin_id: integer, public_amount: integer, xstatus: identifier, price: price,
               dir: &directions {"1": buy, "2": sell}, public_action: &actions {"0": cancel, "1": add, "2": fill}}
    optional: {public_amount_rest: integer, id_deal: identifier, client_code: section,
               moment: event_time, moment_ns: integer}
    any_of: [moment|moment_ns]
    other_names: {public_order_id: [id_ord], public_action: [action],
                  public_amount: [xamount], public_amount_rest: [xamount_rest]}
    record: public_order_id
    log: order_log

  fordlog:
    title: report of orders (fordlog, oordlog)
    marks: isin id_ord|remove_type !isin_id
    files: [fordlog, oordlog]
    required: {id_ord: identifier, isin: text, amount: integer, xstatus: identifier, price: price, moment: event_time,
               dir: *directions, action: *actions, client_code: section}
    nullable: {id_deal: identifier}
    optional: {"n": identifier}
    other_names: {id_ord: [public_order_id], amount: [public_amount], action: [public_action]}
    log: order_log

  f04:
    title: report of trades (f04, o04)
    marks: kod_buy|kod_sell|no_buy
    files: [f04, o04]
    required: {id_deal: identifier, isin: text, price: price, vol: integer, date: date, time: time}
    nullable: {kod_buy: section, kod_sell: section, no_buy: identifier, no_sell: identifier,
               signs_buy: identifier, signs_sell: identifier}
    optional: {date_clr: date, id_mult: identifier, fee_buy: money, fee_sell: money,
               fee_ex_b: money, fee_cc_b: money, fee_ex_s: money, fee_cc_s: money}
    other_names: {date: [date1, date2]}
    log: trades

  fpos:
    title: report of positions (fpos)
    marks: kod pos_beg|pos_end
    files: [fpos]
    required: {date: date, kod: section, account: {cl: client, bf: broker, rf: firm}, isin: text,
               pos_beg: integer, pos_end: integer}
    optional: {pos_exec: integer, pos_enforcement_exec: integer, pay_enforcement_exec: price,
               var_marg_p: money, var_marg_d: money, var_marg_p_swap_rate: money, var_marg_d_swap_rate: money}
    expected: [var_marg_p, var_marg_d]
    other_names: {date: [date1, date_clr]}

  o07:
    title: report of option results (o07)
    marks: contract|execution put|evrop|fut_contr
    files: [o07]
    required: {date: date, contract: text, tick: price, strike: price, put: {c: call, p: put, "0": call, "1": put}}
    nullable: {execution: date, volat: percent}
    optional: {l_tradeday: date, pr_volat: percent}
    other_names: &result_names {date: [date1, date_clr, date2], execution: [execution2]}

  f07:
    title: report of futures results (f07)
    marks: contract|execution settl|pr_settl
    files: [f07]
    required: {date: date, contract: text, tick: price}
    nullable: {execution: date, settl: price}
    optional: {l_tradeday: date, pr_settl: price, multileg: integer}
    other_names: *result_names

  mm_info:
    title: gateway fut_MM_info or opt_MM_info
    marks: mm_spread|percent_time
    files: [fut_mm_info, opt_mm_info]
    required: {isin_id: integer, client_code: section, period_start: timestamp}
    optional: {mm_spread: price, percent_time: text, period_end: timestamp, active_sign: integer, agmt_id: integer,
               recorded_at: timestamp}
    expected: [mm_spread]
    other_names: &recorded
      recorded_at: [received_at, received, recv_time, recv_ts, local_time, timestamp, ts, time, moment]
    record: isin_id

  fut_pos:
    title: gateway fut_pos
    marks: xpos_beg|xpos_end !settlement_account|var_marg_d
    files: [fut_pos]
    required: {client_code: section, account_type: {"0": firm, "1": broker, "2": client},
               xpos_beg: integer, xpos_end: integer}
    optional: {<<: &contract {isin_id: integer, isin: text, short_isin: text, sess_id: integer}, date_clr: date,
               xpos_exec: integer, pos_enforcement_exec: integer, pay_enforcement_exec: price, vm: money}
    expected: [vm]
    other_names: {account_type: [account], date_clr: [date],
                  xpos_beg: [pos_beg], xpos_end: [pos_end], xpos_exec: [pos_exec]}
    record: isin

  fut_sess_settl:
    title: gateway fut_sess_settl
    marks: settl_price isin|isin_id !volat|last_trade_date
    files: [fut_sess_settl]
    required: {date_clr: date}
    nullable: {settl_price: price}
    optional: {<<: *contract, swap_rate: rate, index_div: price, exp_enforcement_pay: rate}
    expected: [swap_rate, index_div]
    record: isin

  volat:
    title: gateway volat
    marks: volat|theor_price|theor_price_limit isin_id|isin !secid !last_trade_date
    files: [opt_sess_settl]
    nullable: {volat: percent}
    optional: {<<: *contract, recorded_at: timestamp, date_clr: date}
    other_names: *recorded
    record: isin_id

  sess_option_series:
    title: gateway sess_option_series
    marks: series_id strike_step|underlying_price|series_type|margin_style !isin|isin_id|short_isin
    files: [sess_option_series]
    required: {series_id: identifier}
    optional: {sess_id: integer, base_contract_code: text, small_name: text, name: text, recorded_at: timestamp,
               expiration_date: date, expiration_time: time, series_type: keyword, margin_style: integer,
               min_step: price, strike_step: price, underlying_price: price}
    expected: [strike_step, underlying_price]
    other_names: {<<: *recorded, base_contract_code: [code_vcb], series_id: [option_series_id], small_name: [code]}
    record: series_id

  sess_contents:
    title: gateway instrument table
    marks: isin_id|last_trade_date isin|short_isin !client_code|xpos_beg|xpos_end|pos_beg|pos_end
    files: [fut_sess_contents, opt_sess_contents]
    optional: {<<: *contract, base_contract_code: text, recorded_at: timestamp, last_trade_date: date,
               expiration_time: time, put: flag, min_step: price, strike: price,
               signs: identifier, multileg_type: identifier, option_series_id: identifier}
    other_names: {<<: *recorded, base_contract_code: [code_vcb]}
    record: isin_id

  fut_vcb:
    title: gateway fut_vcb
    marks: base_contract_code seccode|expiration_time
    files: [fut_vcb]
    required: {base_contract_code: text}
    optional: {seccode: text, expiration_time: time}
    expected: [expiration_time]
    other_names: {base_contract_code: [code_vcb]}
    record: base_contract_code

  type_a:
    title: Type A order log
    marks: symbol moment
    required: {symbol: text, type: {b: buy, s: sell}, moment: digits_time, id: identifier, action: *actions,
               price: price, volume: integer}
    nullable: {id_deal: identifier}
    log: order_log

  iss_options:
    title: ISS list of securities
    marks: secid minstep optiontype
    required: {<<: &security {secid: text, lasttradedate: date, minstep: price},
               optiontype: {c: call, p: put}, strike: price, underlyingtype: keyword}
    nullable: {assetcode: text}
    optional: {shortname: text, imtime: timestamp, underlyingasset: text,
               centralstrike: price, underlyingsettleprice: price}

  iss_futures:
    title: ISS list of securities
    marks: secid minstep
    nullable: {assetcode: text}
    required: *security
    optional: {shortname: text, imtime: timestamp}

  iss_board:
    title: ISS option board
    marks: secid strike volat
    required: {secid: text, strike: price}
    nullable: {volat: percent}
    optional: {vega: float, intrinsic_value: price, centralstrike: price, underlyingsettleprice: price}
    other_names: {volat: [volatility]}

  iss_history:
    title: ISS price history
    marks: secid tradedate settleprice
    required: {tradedate: date}
    nullable: {secid: text, settleprice: price}
    optional: {shortname: text, assetcode: text, settlepriceday: price, swaprate: rate}

  iss_series:
    title: ISS list of option series
    marks: optionseries_code
    required: {asset_code: text, asset_type: keyword, expiration_date: date}
    nullable: {central_strike: price}
    optional: {recorded_at: timestamp}
    other_names: {recorded_at: [updatetime]}

  iss_calendar:
    title: ISS calendar
    marks: date is_work_day
    required: {date: date, is_work_day: flag}
    optional: {trade_session_date: date, engine: keyword}
    other_names: {date: [tradedate], is_work_day: [is_traded]}

  iss_dividends:
    title: ISS dividends
    marks: registryclosedate
    required: {secid: text, registryclosedate: date}
    nullable: {value: price}
    optional: {currencyid: keyword}

  iss_candles:
    title: ISS candles
    marks: begin close
    required: {begin: timestamp, end: timestamp, close: price}
    optional: {secid: text}

# Tables that have enough of another's columns to pass for it: their marks, what they are, and what to import instead.
look_alikes:
  public_init_amount|private_init_amount|xinit_amount|init_amount|public_init_moment|init_moment:
    - a snapshot of resting orders (orders or orders_currentday), not a log of what happened to them
    - orders_log or fordlog
  isin|isin_id swap_price|isin_id_rd|isin_id_leg|rate_price: [a table of calendar spreads]
  isin_id moment_reject: [the gateway's table of rejected orders]
  isin_id dir volume !public_order_id|id_ord: [an aggregated order book, orders_log]
  isin_id xpos|pos client_code: [the gateway's running position, fut_pos or fpos]
  isin_id vm_at_settl: [the gateway's running margin, fut_pos or fpos]
  isin_id best_buy: [the gateway's running market statistics, fut_sess_settl]
  isin_id settlement_account: [a table of settlement accounts and not of sections, fut_pos or fpos]
  isin_id xpos_beg|vm premium: ["the gateway's option positions, which no figure needs"]
  kod pos_beg prem|pos_endcir: ["a report of option positions (opos), which no figure needs"]
  id_deal broker_fee_buy|penalty_buy: ["a table of brokers' fees or of penalties", adjusted_fee]
  isin_id id_deal xpos !code_buy|code_sell|fee_buy|fee_sell: ["the whole market's trades, with no sections", user_deal]
  isin_base|risk_range_center|spread_aspect: [a table of risk parameters, the tables of FORTS_REFDATA_REPL]
  date_clr underlying_price lot_coefficient: [the clearing's results for option series, sess_option_series]
  symbol moment deal_id !action:
    - Type B history, which has only the best prices and the trades, and is no order log
    - the Type A order log (fut_ord or opt_ord)
  symbol moment open_pos|direction:
    - a Type A list of deals, which has no order numbers, sections or fees
    - the order log (fut_ord or opt_ord), and user_deal or f04 for trades
  seccode buysell orderno: [an order log of the equities or currency market]

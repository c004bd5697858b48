# The clauses of the five documents that bear on money. The index finds each one's models, rule rows and readings from
# what those cite, and its dbt tests from its models. `cases` names the worked cases in tests/python/models/, by file and
# test, as an installed package does not carry them. "Table" in a citation means the clause marked `has_tables`.
# `rules_citing` adds the rows of a seed that hold the clause's numbers and cite another.
- document: Futures programmes
  clauses:
    - clause: "1"
      says: The instruments, and their numbers k.
      cases: [futures_cases/a_new_programme_and_a_changed_spread_need_only_rows]
    - clause: "2.1"
      says: The spread of two-sided quotes, the best prices at the minimum size, the quantum and the Reporting Period.
      cases:
        - random_books/futures_intervals_agree_to_the_nanosecond
        - reference_cases/best_prices_are_the_exchanges_own_trade_prices
        - futures_cases/a_calendar_that_ends_early_marks_the_month_to_date
    - clause: "2.2"
      says: The obligation to hold quotes for a share of each quantum.
      cases:
        - expiry_cases/a_quantum_ends_at_a_last_moment_that_falls_inside_it
        - expiry_cases/a_published_limit_holds_to_the_next_or_the_end_of_its_quantum
    - clause: "2.2.1"
      has_tables: true
      says: The tables of obliged expiries, limits, minimum sizes and hours.
      cases:
        - futures_cases/a_new_programme_and_a_changed_spread_need_only_rows
        - futures_cases/second_expiry_is_owed_from_four_trading_days_before_the_first
    - clause: "2.2.2"
      says: Which expiries are the nearest and the next.
      cases: [expiry_cases/a_currency_future_is_not_owed_on_the_evening_after_it_expires]
    - clause: "2.3"
      says: The misses allowed, and what one more voids.
      cases:
        - futures_cases/a_fourth_miss_voids_that_quantum_and_stays_in_the_denominator
        - expiry_cases/an_allowance_cut_after_an_agreement_ends_does_not_reach_it
    - clause: "3.1"
      says: Pay is the sum of Formulas 1 and 2 for each group of sections. It defines I, and active and passive fees.
      cases:
        - futures_cases/payout_and_money_left_equal_the_same_month_at_full_presence
        - futures_cases/an_agreement_with_no_valid_day_has_two_zero_rows
    - clause: Formula 1
      rules_citing: &shares {instruments: "3.1"}
      says: A share of the fees, times I + 1.
      cases: &both_formulas
        - futures_cases/a_new_programme_and_a_changed_spread_need_only_rows
        - futures_cases/a_fourth_miss_voids_that_quantum_and_stays_in_the_denominator
        - reference_cases/made_up_month_matches_every_expected_table
    - clause: Formula 2
      says: Fixed pay from S1 to S2, averaged over the obliged quanta.
      cases: *both_formulas

- document: Futures on the RGBI Index and Premium options
  clauses:
    - clause: "3.2"
      says: A day on which trading is suspended counts as a Trading Day.
      cases: [expiry_cases/a_day_with_no_trading_is_a_miss_and_stays_in_the_denominator]

- document: Premium options
  clauses:
    - clause: "1"
      says: The instruments, each with a weekly and a monthly k.
      cases: [option_cases/weekly_series_skip_the_week_of_the_third_wednesday_and_last_through_expiry_day]
    - clause: "2.1"
      says: The spread of two-sided quotes, the best prices at the minimum size, the quantum and the Reporting Period.
      cases: [random_books/option_presence_and_effective_spreads_agree]
    - clause: "2.2"
      says: The obligation to hold quotes at each strike for a share of each quantum.
      cases: [expiry_cases/a_flawless_weekly_maker_misses_nothing_on_expiry_day]
    - clause: "2.2.1"
      rules_citing: {option_obligations: Table}
      says: The formula of the limit, rounded to the tick.
      cases:
        - option_cases/limits
        - expiry_cases/vega_and_the_central_strike_are_worked_out_where_absent
        - expiry_cases/vega_is_close_to_that_of_the_exchanges_own_board
    - clause: "2.2.2"
      has_tables: true
      says: The tables of obliged expiries, strikes, weights, sizes and hours.
      cases: [option_cases/a_slot_follows_the_central_strike_and_keeps_its_time]
    - clause: "2.2.3"
      says: Which series are weekly and which monthly.
      cases:
        - option_cases/weekly_series_skip_the_week_of_the_third_wednesday_and_last_through_expiry_day
        - option_cases/a_monthly_series_moved_to_thursday_is_still_monthly
    - clause: "2.3"
      says: The misses allowed, and what one more voids.
      cases: [option_cases/a_breach_in_the_evening_voids_the_morning_and_leaves_the_day]
    - clause: "3.1"
      says: Pay is the sum of Formulas 1 and 2. It defines I, L, the volumes and the effective spread.
      cases:
        - expiry_cases/pooled_slots_of_different_lengths_count_by_their_shares
        - option_cases/a_trade_between_two_makers_counts_once_and_only_in_the_total
    - clause: Formula 1
      rules_citing: *shares
      says: A share of the active fees, times I + 1, times L.
      cases: [option_cases/one_slot_under_75_percent_zeroes_the_day]
    - clause: Formula 2
      says: The rating R, and the prizes of the first three places.
      cases:
        - option_cases/with_no_volume_the_rating_is_presence_and_spread
        - option_cases/a_voided_leader_takes_no_place_and_a_tie_splits_two_prizes
        - expiry_cases/a_rating_of_zero_takes_no_place

- document: Perpetual futures Specification
  clauses:
    - clause: "1.4"
      says: The contract is extended at each evening clearing.
      cases: [perpetual_cases/closing_positions_feed_the_next_month_and_months_accumulate]
    - clause: "1.5"
      says: An exercised contract ends with that day's evening clearing.
      cases: [perpetual_cases/an_exercise_opens_the_quarterly_future]
    - clause: "2.1.1"
      says: The parties pay each other variation margin.
      cases: [perpetual_cases/with_both_sides_in_the_data_every_clearing_sums_to_zero]
    - clause: "2.1.2"
      says: Margin runs from the day of the trade, and an evening trade's from the next.
      cases: [perpetual_cases/bought_the_evening_before_and_sold_next_morning_keeps_the_dividend]
    - clause: "2.1.3.1"
      says: Margin at the intraday clearing.
      cases:
        - perpetual_cases/bought_that_morning_gets_no_dividend
        - perpetual_cases/a_day_with_no_intraday_clearing_runs_from_the_trade_price
    - clause: "2.1.3.2"
      says: Margin at the evening clearing, with the swap rate and the dividend.
      cases:
        - perpetual_cases/swap_rate_inside_between_and_past_the_bands_in_both_signs
        - perpetual_cases/a_sunday_record_date_pays_on_friday
        - published_swap_rates/each_is_reproduced_to_the_exchanges_five_decimals
    - clause: "2.1.4"
      says: Margin is rounded to the kopeck.
      cases: [perpetual_cases/half_a_kopeck_rounds_away_from_zero_per_contract]
    - clause: "2.1.5"
      says: A revised dividend revises that day's margin.
      cases: [perpetual_cases/a_revised_dividend_revises_that_days_margin]
    - clause: "2.1.6"
      says: The sign of the margin says who pays.
      cases: [perpetual_cases/with_both_sides_in_the_data_every_clearing_sums_to_zero]
    - clause: "2.1.7"
      says: The settlement price of the intraday clearing, which mmpay takes as published.
      cases: &prices [perpetual_cases/swap_rate_inside_between_and_past_the_bands_in_both_signs]
    - clause: "2.1.8"
      says: The settlement price of the evening clearing, likewise.
      cases: *prices
    - clause: "2.2"
      says: An exercise opens the quarterly future at the evening price times the lot.
      cases: [perpetual_cases/an_exercise_opens_the_quarterly_future]
    - clause: "3.2"
      says: Buys and sells offset.
      cases: [perpetual_cases/bought_the_evening_before_and_sold_next_morning_keeps_the_dividend]
    - clause: "5.1.1"
      says: The exchange may set another settlement price.
      cases: &new_lot [perpetual_cases/a_new_lot_runs_from_the_adjusted_price]
    - clause: "5.1.2"
      says: The exchange may set a last Trading Day.
      cases: [perpetual_cases/margin_ends_with_the_last_day_of_the_terms]
    - clause: "5.1.3"
      says: The exchange may change the lot.
      cases: *new_lot
    - clause: Appendix 1
      says: The lot, tick and tick value of each contract.
      cases: [perpetual_cases/a_new_lot_runs_from_the_adjusted_price]

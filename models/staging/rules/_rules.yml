version: 2

models:
  - name: stg_rules_futures_obligations
    description: >-
      One row per row of the futures_obligations rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: futures_obligations_rules_are_valid
          arguments: {rules: futures_obligations}

  - name: stg_rules_instruments
    description: >-
      One row per row of the instruments rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: instruments_rules_are_valid
          arguments: {rules: instruments}

  - name: stg_rules_option_obligations
    description: >-
      One row per row of the option_obligations rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: option_obligations_rules_are_valid
          arguments: {rules: option_obligations}

  - name: stg_rules_perpetual_contracts
    description: >-
      One row per row of the perpetual_contracts rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: perpetual_contracts_rules_are_valid
          arguments: {rules: perpetual_contracts}

  - name: stg_rules_prizes
    description: >-
      One row per row of the prizes rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: prizes_rules_are_valid
          arguments: {rules: prizes}

  - name: stg_rules_programmes
    description: >-
      One row per row of the programmes rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: programmes_rules_are_valid
          arguments: {rules: programmes}

  - name: stg_rules_quanta
    description: >-
      One row per row of the quanta rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: quanta_rules_are_valid
          arguments: {rules: quanta}

  - name: stg_rules_rating_formulas
    description: >-
      One row per row of the rating_formulas rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: rating_formulas_rules_are_valid
          arguments: {rules: rating_formulas}

  - name: stg_rules_strike_ladders
    description: >-
      One row per row of the strike_ladders rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: strike_ladders_rules_are_valid
          arguments: {rules: strike_ladders}

  - name: stg_rules_timetables
    description: >-
      One row per row of the timetables rules: the shipped seed with the user's overrides.
    data_tests:
      - valid_rules:
          name: timetables_rules_are_valid
          arguments: {rules: timetables}

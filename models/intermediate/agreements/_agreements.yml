version: 2

models:
  - name: int_agreement_instruments
    description: >-
      One row per agreement, Trading Day and k that it covers that day. A row with no k covers every instrument. Every
      programme, clause 1; reading: validity.

  - name: int_agreement_sections
    description: >-
      One row per agreement, Trading Day and section that serves it that day. Every programme, clause 3.1; reading:
      validity.

  - name: int_instrument_days
    description: >-
      One row per programme, k and Trading Day that some agreement covers, with the terms in force that day. Every
      programme, clauses 1, 2.3 and 3.1.

  - name: int_month_terms
    description: >-
      One row per programme and k: the terms that judge the month as a whole, taken from its last covered day. Every
      programme, clause 2.3; reading: month-terms.

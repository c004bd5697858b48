models:
  - name: rankings
    description: R, the place and the prize, one row per options agreement and ranking.
    constraints:
      - {type: primary_key, columns: [agreement, k, quanta]}
      - {type: check, expression: rating >= 0 and place >= 1 and prize >= 0}
    columns:
      - name: month
        data_type: varchar
        description: '{{ doc("month") }}'
        constraints: [{type: not_null}]
      - name: agreement
        data_type: varchar
        description: '{{ doc("agreement") }}'
        constraints: [{type: not_null}]
      - name: k
        data_type: integer
        description: '{{ doc("k") }}'
        constraints: [{type: not_null}]
      - name: quanta
        data_type: varchar
        description: '{{ doc("quanta") }}'
        constraints: [{type: not_null}]
      - name: asset
        data_type: varchar
        description: '{{ doc("asset") }}'
        constraints: [{type: not_null}]
      - name: rating
        data_type: double
        description: >-
          R: the sum of daily ratings.
        constraints: [{type: not_null}]
      - name: presence_term
        data_type: double
        description: '{{ doc("presence_term") }}'
        constraints: [{type: not_null}]
      - name: passive_term
        data_type: double
        description: '{{ doc("passive_term") }}'
        constraints: [{type: not_null}]
      - name: active_term
        data_type: double
        description: '{{ doc("active_term") }}'
        constraints: [{type: not_null}]
      - name: spread_term
        data_type: double
        description: '{{ doc("spread_term") }}'
        constraints: [{type: not_null}]
      - name: place
        data_type: integer
        description: Place, from 1. Empty if voided.
      - name: place_basis
        data_type: varchar
        description: >-
          `computed` from the data given, or `published` by the exchange.
      - name: gap_to_next_place
        data_type: double
        description: Rating lacking to the next better computed place. Empty for the leader.
      - name: prize
        data_type: decimal(18,2)
        description: Prize in roubles.
        constraints: [{type: not_null}]
      - name: is_voided
        data_type: boolean
        description: '{{ doc("is_voided") }}'
        constraints: [{type: not_null}]
      - name: entrants
        data_type: integer
        description: Agreements in the ranking, voided ones included.
        constraints: [{type: not_null}]
      - name: is_single_entrant
        data_type: boolean
        description: True when the data hold one maker, or one agreement that takes a place, so that a computed place proves nothing.
        constraints: [{type: not_null}]
      - name: is_provisional
        data_type: boolean
        description: '{{ doc("is_provisional") }}'
        constraints: [{type: not_null}]
      - name: is_month_to_date
        data_type: boolean
        description: '{{ doc("is_month_to_date") }}'
        constraints: [{type: not_null}]
      - name: next_place
        data_type: integer
        description: The next better place. Empty for the first, and for an agreement with no place.
      - name: next_prize
        data_type: decimal(18,2)
        description: Roubles that the next better place pays.
      - name: term_with_most_room
        data_type: varchar
        description: The term of R furthest below its ceiling, `presence`, `passive`, `active` or `spread`.
      - name: room_in_that_term
        data_type: double
        description: What that term lacked to its ceiling over the month.
      - name: is_in_doubt
        data_type: boolean
        description: '{{ doc("is_in_doubt") }}'
        constraints: [{type: not_null}]

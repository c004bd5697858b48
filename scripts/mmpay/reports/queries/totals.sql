-- One row per agreement: what it is paid, and what it left on the table.
with paid as (
    select
        agreement,
        maker,
        client,
        programme,
        sum(amount) filter (where formula = 1) as formula_1,
        sum(amount) filter (where formula = 2) as formula_2,
        sum(amount) as amount,
        sum(amount_at_full_presence) as amount_at_full_presence,
        bool_or(is_provisional) as is_provisional,
        bool_or(is_in_doubt) filter (where formula = 1) as is_formula_1_in_doubt,
        bool_or(is_in_doubt) filter (where formula = 2) as is_formula_2_in_doubt,
        bool_or(is_in_doubt) as is_in_doubt
    from payouts
    group by all
),

unpaid as (
    select
        agreement,
        sum(amount) as amount_left,
        sum(amount) filter (where cause = 'below_full') as below_full,
        sum(amount) filter (where cause = 'missed') as missed,
        sum(amount) filter (where cause = 'voided') as voided
    from money_left
    group by all
),

prizes as (
    select
        agreement,
        sum(prize) as prizes,
        coalesce(sum(next_prize - prize) filter (where next_prize > prize), 0) as next_places
    from rankings
    group by all
)

select * replace (coalesce(prizes.prizes, 0) as prizes, coalesce(next_places, 0) as next_places)
from paid
inner join unpaid using (agreement)
left join prizes using (agreement)
order by programme, agreement

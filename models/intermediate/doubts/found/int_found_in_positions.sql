-- One row per section and perpetual future whose position or margin the other months, or the exchange, contradict.
with opening as (select * from {{ ref('int_opening_positions') }}),

previous_close as (select * from {{ ref('stg_previous_close') }}),

positions as (select * from {{ ref('stg_positions') }}),

period as (select * from {{ ref('int_period') }}),

exchange as (select * from {{ ref('int_exchange_comparison') }}),

compared as (
    select
        section,
        contract,
        opening.source_file,
        opening.source_row,
        coalesce(opening.qty, 0) as opening_qty,
        coalesce(previous_close.qty, 0) as closing_qty,
        previous_close.earlier_qty,
        case
            when opening.is_carried and closing_qty != previous_close.earlier_qty then 'close_restated'
            when opening.is_carried and previous_close.is_in_doubt then 'close_in_doubt'
            when opening_qty = closing_qty then null
            when not exists (from opening where not is_carried) then 'close_not_carried'
            when exists (from previous_close where not is_month_to_date) then 'opening_differs'
        end as kind
    from opening
    full join previous_close using (section, contract)
),

latest as (
    select * from positions
    where not exists (from opening)
    qualify row_number() over (partition by section, contract order by month < {{ month_label() }} desc, month desc) = 1
),

trades as (
    select distinct
        trade_id, ts_ns, contract, qty, unnest([buy_section, sell_section]) as section, unnest([1, -1]) as direction
    from {{ ref('stg_trades') }}
    semi join latest using (contract)
),

traded_since as (
    select section, contract, sum(trades.qty * trades.direction) as qty
    from trades
    inner join latest using (section, contract)
    where
        strftime({{ date_of('trades.ts_ns') }}, '%Y-%m') >= latest.month
        and trades.ts_ns < (select period.starts_ns from period)
    group by all
),

reported as (
    select section, contract, arg_max(their_closing_qty, trading_day) as qty from exchange
    where trading_day <= (select period.through from period)
    group by all
),

-- The position was closed in an earlier month if its trades, that month's close or the exchange say so.
of_other_months as (
    select latest.* from latest
    anti join previous_close using (section, contract)
    left join traded_since using (section, contract)
    left join reported using (section, contract)
    where latest.qty + coalesce(traded_since.qty, 0) != 0 and reported.qty is distinct from 0
),

judged as (
    select * from exchange
    semi join {{ ref('int_trading_days') }} using (trading_day)
    semi join {{ ref('stg_rules_perpetual_contracts') }} using (contract)
    where section in (select section from {{ ref('stg_agreements') }}) or section in (select section from opening)
)

select
    {{ finding('kind', section='section', contract='contract', source='compared',
        details={'opening': 'opening_qty', 'closing': 'closing_qty', 'earlier': 'earlier_qty'}) }}
from compared
where kind is not null
union all
select
    {{ finding("'positions_of_other_months'", section='section', contract='contract', source='of_other_months',
        details={'month': 'month'}) }}
from of_other_months
union all
select
    {{ finding("'position_differs'", section='section', contract='contract', trading_day='trading_day', source='judged',
        details={
            'day': 'trading_day',
            'theirs': 'if(their_opening_qty != opening_qty, their_opening_qty, their_closing_qty)',
            'ours': 'if(their_opening_qty != opening_qty, opening_qty, closing_qty)'}) }}
from judged
where not do_positions_agree
union all
select
    {{ finding("'margin_differs'", section='section', contract='contract', trading_day='trading_day', source='judged',
        details={'day': 'trading_day', 'theirs': 'their_margin', 'ours': 'margin'}) }}
from judged
where do_positions_agree and not does_margin_agree

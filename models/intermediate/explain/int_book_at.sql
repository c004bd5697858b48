-- One row per order resting in a book at the moment in the `at` var, beside the book's best prices at minimum size.
-- An empty book has one row with no order. Built only for `mmpay explain --at`. Every programme, clause 2.1.
-- depends_on: {{ ref('int_log_days') }}
{{ config(enabled=var('at', none) is not none, materialized='by_day', meta={'batches': 'int_log_days'}) }}

with quotes as (select * from {{ ref('int_best_quotes') }}),

lives as (select * from {{ ref('int_order_lives') }}),

books as (select * from {{ ref('int_books') }}),

moment as (select epoch_ns(cast({{ literal(var('at', '')) }} as timestamp_ns)) as at_ns)

select
    books.agreement,
    books.contract,
    books.min_size,
    quotes.bid_ticks * cast(books.tick as decimal(38, 6)) as best_bid,
    quotes.ask_ticks * cast(books.tick as decimal(38, 6)) as best_ask,
    (quotes.ask_ticks - quotes.bid_ticks) * cast(books.tick as decimal(38, 6)) as spread,
    lives.order_id,
    case when lives.is_buy then 'buy' when not lives.is_buy then 'sell' end as side,
    if(lives.is_buy, -lives.price_rank, lives.price_rank) * cast(books.tick as decimal(38, 6)) as price,
    lives.qty
from quotes
inner join books on quotes.book_id = books.book_id
inner join moment on quotes.from_ns <= moment.at_ns and least(quotes.to_ns, books.ends_ns) > moment.at_ns
left join lives
    on quotes.book_id = lives.book_id and quotes.instant between lives.first_instant and lives.last_instant

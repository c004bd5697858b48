-- One row per Trading Day with a book: its batch, and a fingerprint of all that its presence depends on.
-- `mmpay run` names each log file after its SHA-256, so a changed file changes the fingerprint.
with books as (select * from {{ ref('int_book_sections') }}),

windows as (select * from {{ ref('int_windows') }}),

activity as (select * from {{ ref('int_log_activity') }}),

of_books as (
    select
        trading_day,
        min(starts_ns) as starts_ns,
        max(ends_ns) as ends_ns,
        bit_xor(md5_number(to_json((book_id, section, contract, tick, starts_ns, ends_ns)))) as books_digest
    from books
    where starts_ns is not null
    group by trading_day
),

of_windows as (
    select
        trading_day,
        bit_xor(
            md5_number(concat_ws(' ', window_id, book_id, from_ns, to_ns, limit_ticks, min_size, option_type))
        ) as windows_digest
    from windows
    group by trading_day
),

of_log as (
    select
        trading_day,
        sum(events) filter (where section is not null) as events,
        string_agg(distinct source_file, ' ' order by source_file) as files
    from activity
    group by trading_day
),

days as (
    select
        trading_day,
        of_books.starts_ns,
        of_books.ends_ns,
        coalesce(of_log.events, 0) as events,
        md5(concat_ws(' ', of_books.books_digest, of_windows.windows_digest, of_log.files)) as fingerprint,
        fingerprint in ({{ reused_fingerprints() }}) and {{ has_come('of_books.ends_ns') }} as is_reused
    from of_books
    inner join of_windows using (trading_day)
    left join of_log using (trading_day)
),

-- Quiet days share a batch, which saves planning the query for each. A reused day ends one, and is in none.
counted as (
    select
        *,
        sum(events) over by_day // {{ batch_events() }} as full_batches,
        count(*) filter (where is_reused) over by_day as reused_days
    from days
    window by_day as (order by trading_day)
)

select
    * exclude (full_batches, reused_days),
    case when not is_reused then cast(full_batches + reused_days as bigint) end as batch
from counted

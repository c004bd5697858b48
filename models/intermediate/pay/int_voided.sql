-- One row per agreement, k and q whose services count as not provided, with the breach that caused it.
-- Every programme, clause 2.3; reading: early-void.
with allowances as (select * from {{ ref('int_allowances') }}),

judged as (select distinct agreement, k, q, quanta from allowances),

breaches as (
    select
        *,
        concat(
            asset, ' (k=', k, ', i=' || i, ', q=', q, ') missed ', misses, ' times, ', allowed, ' allowed'
        ) as reason,
        struct_pack(asset, k, i, q, misses, allowed) as details
    from allowances
    where is_breached
)

select
    judged.agreement,
    judged.k,
    judged.q,
    string_agg(breaches.reason, '; ' order by breaches.k, breaches.i, breaches.q) as void_reason,
    cast(to_json(list(breaches.details order by breaches.k, breaches.i, breaches.q)) as varchar) as void_details
from judged
inner join breaches
    on
        judged.agreement = breaches.agreement
        and case breaches.void_scope
            when 'agreement' then true
            when 'other_instruments' then judged.k != breaches.k
            when 'instrument' then judged.k = breaches.k
            when 'quanta' then judged.k = breaches.k and judged.quanta = breaches.quanta
        end
group by all

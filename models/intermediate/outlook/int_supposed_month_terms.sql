-- The rows of int_month_terms, and the same for each copy of an agreement.
{{ config(materialized='ephemeral') }}

with terms as (select * from {{ ref('int_month_terms') }})

select * from terms
union all
select terms.* replace (suppositions.copy_name as agreement)
from terms
inner join {{ ref('int_suppositions') }} as suppositions using (agreement)

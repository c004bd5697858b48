-- Warns and does not stop, so that plain dbt points at data_warnings too.
{{ config(severity='warn') }}

select warning, message from {{ ref('data_warnings') }}
where level != 'note'

-- One row per date that the exchange's own calendar gives as no Trading Day.
{{ config(materialized='ephemeral') }}

with source as ({{ read_input('days_off') }})

select distinct day from source

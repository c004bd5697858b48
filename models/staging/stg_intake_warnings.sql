-- One row per warning that `mmpay run` raised while reading the files.
{{ config(materialized='ephemeral') }}

with source as ({{ read_input('intake_warnings', 'intake') }})

select distinct
    file,
    message,
    parts
from source

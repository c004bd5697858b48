-- One row per log file that `mmpay run` staged, with the name that the user knows it by.
{{ config(materialized='ephemeral') }}

with source as ({{ read_input('intake_files', 'intake') }})

select
    concat({{ literal(data_folder()) }}, '/', staged) as source_file,
    path
from source

-- One row per obligation window and unbroken stretch of one state. Every programme, clause 2.2.
{{ config(materialized='ephemeral') }}

select window_id, from_ns, to_ns, state, window_round_trip_tick_ns
from {{ ref('int_replay') }}
where state is not null

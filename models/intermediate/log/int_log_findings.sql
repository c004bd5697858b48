-- One row per book and kind of fault in its events. The data tests read this summary, so they never scan the log.
{{ config(materialized='ephemeral') }}

select book_id, fault, events, first_ns, first_seq, first_order_id, last_ns
from {{ ref('int_replay') }}
where fault is not null

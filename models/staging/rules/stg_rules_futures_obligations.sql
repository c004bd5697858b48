-- One row per row of the futures_obligations rules: the shipped seed with the user's overrides, and then the
-- settings of any reading that the user has adopted.
with rules as ({{ read_rules('futures_obligations') }})

{{ with_adopted_readings('futures_obligations', 'rules') }}

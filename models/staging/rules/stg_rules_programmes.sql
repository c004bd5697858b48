-- One row per row of the programmes rules: the shipped seed with the user's overrides, and then the
-- settings of any reading that the user has adopted.
with rules as ({{ read_rules('programmes') }})

{{ with_adopted_readings('programmes', 'rules') }}

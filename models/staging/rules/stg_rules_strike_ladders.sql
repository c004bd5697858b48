-- One row per row of the strike_ladders rules: the shipped seed with the user's overrides.
{{ read_rules('strike_ladders') }}

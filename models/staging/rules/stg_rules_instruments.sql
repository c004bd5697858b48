-- One row per row of the instruments rules: the shipped seed with the user's overrides.
{{ read_rules('instruments') }}

-- One row per row of the perpetual_contracts rules: the shipped seed with the user's overrides.
{{ read_rules('perpetual_contracts') }}

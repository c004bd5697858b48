-- One row per row of the option_obligations rules: the shipped seed with the user's overrides.
{{ read_rules('option_obligations') }}

-- One row per row of the futures_obligations rules: the shipped seed with the user's overrides.
{{ read_rules('futures_obligations') }}

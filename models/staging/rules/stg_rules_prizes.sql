-- One row per row of the prizes rules: the shipped seed with the user's overrides.
{{ read_rules('prizes') }}

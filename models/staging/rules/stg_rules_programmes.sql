-- One row per row of the programmes rules: the shipped seed with the user's overrides.
{{ read_rules('programmes') }}

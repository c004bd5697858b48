-- One row per row of the rating_formulas rules: the shipped seed with the user's overrides.
{{ read_rules('rating_formulas') }}

-- One row per row of the quanta rules: the shipped seed with the user's overrides.
{{ read_rules('quanta') }}

-- One row per reading that the user has settled.
{{ read_rules('adopted_readings') }}

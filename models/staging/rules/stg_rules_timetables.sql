-- One row per row of the timetables rules: the shipped seed with the user's overrides.
{{ read_rules('timetables') }}

"""The output folder: revisions, the published database, and moving from one to the next in a single step."""

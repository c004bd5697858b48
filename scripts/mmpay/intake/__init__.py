"""Reads the user's inputs, however they were saved, into the data folder that dbt reads. Start at `prepare`."""

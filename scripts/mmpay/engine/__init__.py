"""Runs the dbt project on a data folder, in a working folder, with the gates before and after."""

"""The Great Expectations gates on reference inputs and on results. Start at `gate`."""

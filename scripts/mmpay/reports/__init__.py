"""Statements and the month overview."""

from pathlib import Path


def write_reports(database: Path, into: Path) -> None:
    """Write overview.html and the statements."""

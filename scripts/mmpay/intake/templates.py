"""Writes files for the user to start from, never over or beside a table that they already have."""

from pathlib import Path

from mmpay.intake.discovery import table_name
from mmpay.intake.layouts import DAYS_OFF, DELIVERIES, EXCHANGE_POSITIONS, LAYOUTS
from mmpay.intake.seeds import rule_tables

_ONLY_IMPORTED = (EXCHANGE_POSITIONS, DAYS_OFF, DELIVERIES)


def write_templates(folder: Path) -> dict[str, bool]:
    """A CSV file with only the header, for each input that people type. Tells for each whether it was written."""
    typed = [layout for layout in LAYOUTS.values() if layout not in _ONLY_IMPORTED]
    return _write_new(folder, {layout.name: f"{','.join(layout.names)}\n".encode() for layout in typed})


def export_rules(folder: Path) -> dict[str, bool]:
    """A copy of each shipped rule table. Tells for each whether it was written."""
    return _write_new(folder, {name: table.shipped.read_bytes() for name, table in rule_tables().items()})


def _write_new(folder: Path, contents: dict[str, bytes]) -> dict[str, bool]:
    folder.mkdir(parents=True, exist_ok=True)
    taken = {table_name(entry) for entry in folder.iterdir()}
    for name, content in contents.items():
        if name not in taken:
            with (folder / f"{name}.csv").open("xb") as file:
                file.write(content)
    return {name: name not in taken for name in contents}

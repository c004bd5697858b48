"""Writes outlook.csv and the page, each whole or not at all."""

import csv
import io
import os
from decimal import Decimal
from pathlib import Path

from mmpay.explain.clock import timestamp
from mmpay.outlook.day import Outlook, Row

PAGE, TABLE = "outlook.html", "outlook.csv"
COLUMNS = (
    *("agreement", "k", "i", "q", "trading_day", "option_type", "strike_offset", "contract", "spread_limit"),
    *("min_size", "state", "spare_to_minimum_s", "spare_to_full_s", "misses_left", "roubles_at_stake"),
    *("verdict", "is_alarm", "would_void", "is_in_doubt", "present_s", "unseen_s", "misses"),
    *("starts_at", "ends_at", "at"),
)


def table(outlook: Outlook) -> str:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(COLUMNS)
    writer.writerows(_cells(slot, outlook) for slot in outlook.slots)
    return text.getvalue()


def replace_whole(file: Path, text: str) -> None:
    """Two outlooks may overlap, so each has a draft of its own."""
    file.parent.mkdir(parents=True, exist_ok=True)
    draft = file.with_name(f".{file.name}.{os.getpid()}")
    try:
        draft.write_text(text, encoding="utf-8", newline="")
        draft.replace(file)
    finally:
        draft.unlink(missing_ok=True)


def _cells(slot: Row, outlook: Outlook) -> list[object]:
    row = slot | {name: _plain(Decimal(slot[name[:-1] + "ns"]).scaleb(-9)) for name in COLUMNS if name.endswith("_s")}
    row |= {name: str(bool(slot[name])).lower() for name in ("is_alarm", "would_void", "is_in_doubt")}
    row |= {name: _as_text(slot[name]) for name in ("agreement", "contract") if slot[name]}
    row |= {"starts_at": timestamp(slot["from_ns"]), "ends_at": timestamp(slot["to_ns"])}
    row |= {"at": timestamp(outlook.moment_ns), "spread_limit": _plain(slot["spread_limit"])}
    return [row[name] for name in COLUMNS]


def _plain(value: Decimal | None) -> str:
    return "" if value is None else f"{value.normalize():f}"


def _as_text(cell: str) -> str:
    """A spreadsheet would run a name that begins like a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell

"""Reads the inputs that a data folder already holds: the user's own files, and those that imports wrote."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from datetime import date
from pathlib import Path

import polars as pl

from mmpay.errors import InputError
from mmpay.intake.discovery import table_name
from mmpay.intake.findings import Findings
from mmpay.intake.layouts import Layout
from mmpay.intake.tables import read_table

_DAY_FILE = re.compile(r"imported-([0-9]{4}-[0-9]{2}-[0-9]{2})(-evening)?\.parquet")
_IMPORTED = re.compile(rf"imported(-none)?\.parquet|{_DAY_FILE.pattern}")


def is_imported(path: Path) -> bool:
    return bool(_IMPORTED.fullmatch(path.name))


def day_files(*folders: Path) -> dict[Path, date]:
    """A file of a later folder stands for the one of its name in an earlier one."""
    paths = {path.name: path for folder in folders for path in sorted(folder.glob("*.parquet"))}
    return {path: date.fromisoformat(named[1]) for path in paths.values() if (named := _DAY_FILE.fullmatch(path.name))}


def files_of(folder: Path, name: str) -> list[Path]:
    named = [entry for entry in sorted(folder.glob("*")) if table_name(entry) == name]
    return [path for entry in named for path in (entry, *sorted(entry.rglob("[!.~_]*"))) if path.is_file()]


def own_files(data: Path, layout: Layout) -> list[Path]:
    return [path for path in files_of(data, layout.name) if not is_imported(path)]


def rows_of(files: Iterable[Path], layout: Layout, on_fault: Callable[[Path], None] | None = None) -> pl.DataFrame:
    """As far as they can be read. `mmpay check` is the one to say what is wrong with them."""
    batches = [pl.DataFrame(layout.schema.empty_table())]
    for path in files:
        findings, is_read = Findings(str(path)), False
        with suppress(InputError, OSError):
            batches += [batch.select(layout.names) for batch in read_table(path, layout, findings)]
            is_read = not findings.problems
        if on_fault and not is_read:
            on_fault(path)
    return pl.concat(batches, how="vertical_relaxed")


def all_rows(data: Path, layout: Layout) -> pl.DataFrame:
    return rows_of(files_of(data, layout.name), layout)

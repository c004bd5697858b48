"""Matches the names in a file's header to the columns that a reader knows."""

import difflib
import re
from collections.abc import Collection, Sequence

from mmpay.errors import InputError, Problem
from mmpay.intake import limits
from mmpay.intake.findings import Fault, Findings, quote
from mmpay.intake.layouts import Layout
from mmpay.language.notes import note


def column_name(cell: str) -> str:
    """A header cell as a column name: ' Valid From ' is valid_from, and '#SYMBOL' is symbol."""
    return re.sub(r"[\s-]+", "_", re.sub("[\ufeff\u200b]", "", cell).strip().lstrip("#").strip().lower())


def count_known(cells: Sequence[str], known: Collection[str]) -> int:
    """How many known columns a row names. The header is the first row with the highest count."""
    return len({column_name(cell) for cell in cells}.intersection(known))


def too_many_columns(name: str) -> InputError:
    cause = f"the table has more than {limits.COLUMNS:,} columns, which is the limit"
    return InputError(Problem(name, cause, "Remove the columns that mmpay does not read."))


def positions(header: Sequence[str], wanted: Collection[str], name: str) -> dict[str, int]:
    """Where each wanted column that the header has is. A name that is there twice is refused."""
    if twice := [column for column in wanted if header.count(column) > 1]:
        raise InputError(Problem(name, f"two columns are named {column}", "Remove or rename one.") for column in twice)
    return {column: header.index(column) for column in wanted if column in header}


def check_columns(header: Sequence[str], layout: Layout, findings: Findings) -> None:
    """Refuse a header that lacks a required column, and warn of what looks like a misspelt optional one."""
    extra = [name for name in header if name and name not in layout.names]
    if missing := [name for name in layout.required if name not in header]:
        cause = f"{'columns' if len(missing) > 1 else 'column'} {', '.join(missing)} not found"
        if extra:
            cause += f" (the unknown columns are {', '.join(quote(name) for name in extra[:10])})"
        raise InputError(Problem(findings.file, cause, f"Give {layout.name} the columns {', '.join(layout.required)}."))
    absent = [name for name in layout.names if name not in header]
    for name in extra:
        for meant in difflib.get_close_matches(name, absent, n=1, cutoff=0.72):
            remedy = note("If it means {column}, rename it.", column=meant)
            ignored = Fault(note("is unknown and was ignored"), remedy, is_warning=True)
            findings.add_one(note("column"), ignored, value=name)

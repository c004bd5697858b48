"""The layouts that `layouts.yml` declares, and how well a header fits each."""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mmpay.importers.tables import FEES, LOGS, Table
from mmpay.intake import layouts
from mmpay.intake.layouts import INTEGER, TEXT, TIMESTAMP, Column, Form, Layout
from mmpay.project import read_yaml

# By layout, the column that each of the user's names stands for.
Names = Mapping[str, Mapping[str, str]]

_KINDS = {
    **{name.lower(): (getattr(layouts, name), Form.PLAIN) for name in ("TEXT", "FLAG", "DATE", "TIMESTAMP")},
    **{name.lower(): (getattr(layouts, name), Form.PLAIN) for name in ("INTEGER", "FLOAT", "PRICE", "RATE", "MONEY")},
    **dict.fromkeys(("event_time", "digits_time"), (TIMESTAMP, Form.EVENT_TIME)),
    "time": (layouts.TIME_OF_DAY, Form.PLAIN),
    "percent": (layouts.FLOAT, Form.PERCENT),
    "identifier": (INTEGER, Form.IDENTIFIER),
    "section": (TEXT, Form.SECTION),
    "keyword": (TEXT, Form.KEYWORD),
}


def identifier(name: str, *, optional: bool = False) -> Column:
    return Column(name, INTEGER, Form.IDENTIFIER, optional=optional, nullable=optional)


REPLICATION = tuple(identifier(name, optional=True) for name in ("replid", "replrev", "replact"))


@dataclass(frozen=True, eq=False)
class Format:
    """One entry of `layouts.yml`, which explains the fields. `columns` and `kinds` join its three lists of columns."""

    name: str
    title: str
    marks: str
    columns: tuple[Column, ...]
    kinds: Mapping[str, str | Mapping[str, str]]
    other_names: Mapping[str, Sequence[str]]
    log: Table | None
    files: Sequence[str] = ()
    any_of: Sequence[str] = ()
    expected: Sequence[str] = ()
    record: str | None = None

    @property
    def layout(self) -> Layout:
        return Layout(self.name, (*self.columns, *(REPLICATION if self.record else ())))

    def renamed(self, header: Sequence[str], names: Names) -> list[str]:
        """A column goes by the user's name for it, or else by its own, or else by one of its other names."""
        own = {other: name for other, name in names.get(self.name, {}).items() if other in header}
        renamed = [own.get(cell, "" if cell in own.values() else cell) for cell in header]
        for name, others in self.other_names.items():
            if name not in renamed and (other := next(filter(renamed.__contains__, others), None)):
                renamed[renamed.index(other)] = name
        return renamed

    def fits(self, header: Sequence[str], names: Names) -> bool:
        return has_marks(self.renamed(header, names), self.marks)

    def lacking(self, renamed: Collection[str]) -> list[str]:
        """The columns without which a header cannot be read as this table."""
        needs = [*self.layout.required, *self.any_of]
        needs += [mark for mark in self.marks.split() if mark[0] != "!" and set(mark.split("|")).isdisjoint(needs)]
        return [need.partition("|")[0] for need in needs if not has_marks(renamed, need)]


def has_marks(header: Collection[str], marks: str) -> bool:
    return all(
        any(name in header for name in mark.lstrip("!").split("|")) != mark.startswith("!") for mark in marks.split()
    )


def nearest(formats: Sequence[Format], header: Sequence[str], names: Names) -> Format | None:
    """The first layout whose marks the header has, unless it has more of the columns of one that it nearly fits."""
    scores = {}
    fitting = next((format_ for format_ in formats if format_.fits(header, names)), None)
    for format_ in formats:
        renamed = format_.renamed(header, names)
        known = {*format_.kinds, *re.split("[ |]", re.sub(r"!\S+", "", format_.marks))} - {"recorded_at", ""}
        has, lacks = len(known.intersection(renamed)), len(format_.lacking(renamed))
        is_allowed = all(has_marks(renamed, mark) for mark in format_.marks.split() if mark[0] == "!")
        if format_ is fitting or (lacks and is_allowed and has >= max(min(4, len(format_.kinds) - 1), 2 * lacks)):
            scores[format_] = (has - (0 if format_ is fitting else lacks), format_ is fitting)
    return max(scores, key=scores.__getitem__, default=None)


def _declared(name: str, entry: dict[str, Any]) -> Format:
    columns, kinds = [], {}
    for need in [key for key in entry if key in ("required", "nullable", "optional")]:
        for column, kind in entry.pop(need).items():
            choices = () if isinstance(kind, str) else tuple(kind)
            type_, form = _KINDS["keyword" if choices else kind]
            columns.append(Column(column, type_, form, need == "optional", need != "required", choices))
            kinds[column] = kind
    others = entry.pop("other_names", {}) | {f"repl{word}": [f"repl_{word}"] for word in ("id", "rev", "act")}
    log = {table.name: table for table in (*LOGS, FEES)}.get(entry.pop("log", ""))
    return Format(name, columns=tuple(columns), kinds=kinds, other_names=others, log=log, **entry)


_DECLARED = read_yaml(Path(__file__).with_name("layouts.yml"))
FORMATS = {name: _declared(name, dict(entry)) for name, entry in _DECLARED["layouts"].items()}
LOOK_ALIKES: dict[str, list[str]] = _DECLARED["look_alikes"]

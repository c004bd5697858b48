"""The everyday damage that fits each declared column, and each table, of the inputs."""

from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal

import pyarrow as pa

from mmpay.intake.layouts import LAYOUTS, Form, meta_of
from mmpay.project import PROJECT_DIR, read_yaml
from support.firms import DAYS
from support.month import HOUR, ns

[INPUTS] = [s for s in read_yaml(PROJECT_DIR / "models/staging/_inputs.yml")["sources"] if s["name"] == "inputs"]
TABLES = [table for table in INPUTS["tables"] if meta_of(table).get("moves_money", True)]
_LOOK_ALIKE = str.maketrans("Aa", "Аа")  # Cyrillic


@dataclass(frozen=True, order=True)
class Damage:
    """To every row of a firm. The column is empty for damage to whole rows."""

    input: str
    column: str
    name: str

    def applied_to(self, rows):
        if self.name == "repeated":
            return rows + rows
        if self.name == "day_dropped":
            return [row for row in rows if not any(_is_on(DAYS[1], row.get(name)) for name in _dates(self.input))]
        column = LAYOUTS[self.input].column(self.column)
        change, empty = _changes(column)[self.name], False if pa.types.is_boolean(column.type) else None
        return [row if (v := row.get(column.name, empty)) is None else row | {column.name: change(v)} for row in rows]


def every_damage():
    for table in TABLES:
        yield from (Damage(table["name"], "", name) for name in ("day_dropped", "repeated"))
        for column in LAYOUTS[table["name"]].columns:
            yield from (Damage(table["name"], column.name, name) for name in _changes(column))


def declared_blind():
    return {
        Damage(table["name"], "" if holder is table else holder["name"], name)
        for table in TABLES
        for holder in (table, *table["columns"])
        for name in meta_of(holder).get("blind", ())
    }


def _changes(column):
    kind = column.type
    if column.choices:  # the first with the last, and so on inwards
        return {"swapped": dict(zip(column.choices, reversed(column.choices), strict=True)).get}
    if column.form is Form.QUANTA:
        return {"swapped": {"2": "1,3", "1,3": "2"}.get}
    if column.form is Form.MONTH:
        return {"month_early": lambda month: f"{date.fromisoformat(f'{month}-01') - timedelta(1):%Y-%m}"}
    if pa.types.is_boolean(kind):
        return {"swapped": lambda flag: not flag}
    if pa.types.is_string(kind):
        return {"look_alike": lambda text: text.translate(_LOOK_ALIKE)}
    if pa.types.is_date(kind):
        return {name: _days(by) for name, by in (("day_early", -1), ("day_late", 1))}
    if pa.types.is_timestamp(kind):
        shifts = {"hours_early": -3, "hours_late": 3, "day_early": -24, "day_late": 24}
        return {name: lambda ts, by=by: ns(ts) + by * HOUR for name, by in shifts.items()}
    if pa.types.is_time(kind):
        shifts = {"hours_early": -3, "hours_late": 3}
        return {name: lambda time, by=by: f"{int(time[:2]) + by:02}{time[2:]}" for name, by in shifts.items()}
    factors = {"times_100": "100", "over_100": "0.01", "zero": "0", "sign": "-1"}
    cast = int if pa.types.is_integer(kind) else float if pa.types.is_floating(kind) else lambda n: round(n, 6)
    if column.form is Form.KOPECKS:
        cast = lambda n: round(n, 2)  # noqa: E731
    return {name: lambda n, by=by: cast(Decimal(str(n)) * Decimal(by)) for name, by in factors.items()}


def _days(by):
    return lambda day: str(date.fromisoformat(day) + timedelta(by))


def _dates(input_name):
    columns = LAYOUTS[input_name].columns
    return [column.name for column in columns if pa.types.is_date(column.type) or pa.types.is_timestamp(column.type)]


def _is_on(day, value):
    return value is not None and 0 <= ns(value) - ns(day) < 24 * HOUR

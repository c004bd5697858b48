"""The inputs of `mmpay run`, as the dbt project's sources declare them, with the type of each column once read."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

import pyarrow as pa

from mmpay.project import PROJECT_DIR, read_yaml

TEXT = pa.string()
FLAG = pa.bool_()
DATE = pa.date32()
TIME_OF_DAY = pa.time64("ns")
TIMESTAMP = pa.timestamp("ns")  # Moscow time, a fixed UTC+3
SMALL_INTEGER = pa.int32()
INTEGER = pa.int64()
FLOAT = pa.float64()
PRICE = pa.decimal128(18, 6)
RATE = pa.decimal128(18, 12)
MONEY = pa.decimal128(18, 2)

SOURCE_FILE = "source_file"
SOURCE_ROW = "source_row"

_TYPES = {
    "string": TEXT,
    "varchar": TEXT,
    "boolean": FLAG,
    "integer": SMALL_INTEGER,
    "bigint": INTEGER,
    "double": FLOAT,
    "date": DATE,
    "time": TIME_OF_DAY,
    "timestamp": TIMESTAMP,
}


class Form(Enum):
    """What a column holds, where its type alone does not say how to read it."""

    PLAIN = auto()
    KEYWORD = auto()  # text that is read in lower case
    SECTION = auto()  # a code whose leading zeros matter
    MONTH = auto()  # 2024-12
    QUANTA = auto()  # 2, or 1,3
    IDENTIFIER = auto()  # a whole number of up to 19 digits, all of which matter
    PERCENT = auto()  # 0.3% is 0.3
    FRACTION = auto()  # 35% is 0.35
    EVENT_TIME = auto()  # a timestamp that is useless without its seconds
    KOPECKS = auto()  # money that dbt reads with spare decimals, in order to refuse them


@dataclass(frozen=True)
class Column:
    """One column. An `optional` one may be left out of the file, and a `nullable` one may have empty cells."""

    name: str
    type: pa.DataType
    form: Form = Form.PLAIN
    optional: bool = False
    nullable: bool = False
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Layout:
    """One input table. Rows that agree in its `key`, where it has one, must be identical."""

    name: str
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def required(self) -> list[str]:
        return [column.name for column in self.columns if not column.optional]

    @property
    def schema(self) -> pa.Schema:
        return pa.schema([(column.name, column.type) for column in self.columns])

    def column(self, name: str) -> Column:
        return self.columns[self.names.index(name)]


def meta_of(declaration: dict[str, Any]) -> dict[str, Any]:
    return dict(declaration.get("config", {}).get("meta", {}))


def declared_layout(table: dict[str, Any]) -> Layout:
    """The layout of a source table or seed, from its entry in dbt's YAML."""
    seed_types = table.get("config", {}).get("column_types", {})
    columns = (_column(column, column.get("data_type") or seed_types[column["name"]]) for column in table["columns"])
    return Layout(table["name"], tuple(columns), tuple(meta_of(table).get("key", ())))


def _column(declaration: dict[str, Any], data_type: str) -> Column:
    meta = meta_of(declaration)
    choices = tuple(meta.get("choices", ()))
    form = Form.KEYWORD if choices else Form[meta.get("form", "plain").upper()]
    decimal = re.fullmatch(r"decimal\((\d+), *(\d+)\)", data_type)
    type_ = pa.decimal128(int(decimal[1]), int(decimal[2])) if decimal else _TYPES[data_type]
    optional = meta.get("optional", False)
    nullable = optional or meta.get("nullable", False)
    return Column(declaration["name"], MONEY if form is Form.KOPECKS else type_, form, optional, nullable, choices)


_SOURCES = {source["name"]: source for source in read_yaml(PROJECT_DIR / "models/staging/_inputs.yml")["sources"]}

LAYOUTS = {table["name"]: declared_layout(table) for table in _SOURCES["inputs"]["tables"]}
AGREEMENTS = LAYOUTS["agreements"]
CALENDAR = LAYOUTS["calendar"]
CONTRACTS = LAYOUTS["contracts"]
ORDER_LOG = LAYOUTS["order_log"]
TRADES = LAYOUTS["trades"]
SETTLEMENT_PRICES = LAYOUTS["settlement_prices"]
OPTION_SERIES = LAYOUTS["option_series"]
OPTION_GREEKS = LAYOUTS["option_greeks"]
PUBLISHED_LIMITS = LAYOUTS["published_limits"]
PLACES = LAYOUTS["places"]
POSITIONS = LAYOUTS["positions"]
MINUTE_PRICES = LAYOUTS["minute_prices"]
FUNDING_PARAMETERS = LAYOUTS["funding_parameters"]
DIVIDENDS = LAYOUTS["dividends"]
EXERCISES = LAYOUTS["exercises"]
EXCHANGE_POSITIONS = LAYOUTS["exchange_positions"]
DAYS_OFF = LAYOUTS["days_off"]
DELIVERIES = LAYOUTS["deliveries"]
LOGS = (ORDER_LOG, TRADES)

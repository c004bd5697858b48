"""The inputs of `mmpay run`: their columns and the type that each column has once it is read."""

from dataclasses import dataclass
from enum import Enum, auto

import pyarrow as pa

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
    """One input table."""

    name: str
    columns: tuple[Column, ...]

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


def _optional(name: str, type_: pa.DataType) -> Column:
    return Column(name, type_, optional=True, nullable=True)


_TS = Column("ts", TIMESTAMP)
_CONTRACT = Column("contract", TEXT)
_SECTION = Column("section", TEXT, Form.SECTION)
_MONTH = Column("month", TEXT, Form.MONTH)

AGREEMENTS = Layout(
    "agreements",
    (
        Column("agreement", TEXT),
        Column("maker", TEXT),
        Column("programme", TEXT, Form.KEYWORD),
        _SECTION,
        _optional("k", SMALL_INTEGER),
        _optional("client", TEXT),
        _optional("valid_from", DATE),
        _optional("valid_to", DATE),
    ),
)
CALENDAR = Layout("calendar", (Column("trading_day", DATE), _optional("expect_no_orders", FLAG)))
CONTRACTS = Layout(
    "contracts",
    (
        _CONTRACT,
        Column("asset", TEXT),
        Column("kind", TEXT, Form.KEYWORD, choices=("future", "call", "put", "perpetual")),
        Column("expiry", DATE, nullable=True),
        Column("tick", PRICE),
        _optional("strike", PRICE),
        Column("series", TEXT, Form.KEYWORD, optional=True, nullable=True, choices=("weekly", "monthly")),
    ),
)
ORDER_LOG = Layout(
    "order_log",
    (
        Column("ts", TIMESTAMP, Form.EVENT_TIME),
        Column("seq", INTEGER, Form.IDENTIFIER),
        _SECTION,
        _CONTRACT,
        Column("order_id", INTEGER, Form.IDENTIFIER),
        Column("side", TEXT, Form.KEYWORD, nullable=True, choices=("buy", "sell")),
        Column("action", TEXT, Form.KEYWORD, choices=("add", "cancel", "fill")),
        Column("price", PRICE, nullable=True),
        Column("qty", INTEGER, nullable=True),
        _optional("addressed", FLAG),
    ),
)
TRADES = Layout(
    "trades",
    (
        Column("trade_id", INTEGER, Form.IDENTIFIER),
        Column("ts", TIMESTAMP, Form.EVENT_TIME),
        _CONTRACT,
        Column("price", PRICE),
        Column("qty", INTEGER),
        Column("buy_order_id", INTEGER, Form.IDENTIFIER),
        Column("sell_order_id", INTEGER, Form.IDENTIFIER),
        Column("buy_section", TEXT, Form.SECTION, nullable=True),
        Column("sell_section", TEXT, Form.SECTION, nullable=True),
        Column("buy_fee", MONEY, nullable=True),
        Column("sell_fee", MONEY, nullable=True),
        _optional("addressed", FLAG),
    ),
)
SETTLEMENT_PRICES = Layout(
    "settlement_prices",
    (
        _TS,
        _CONTRACT,
        Column("clearing", TEXT, Form.KEYWORD, choices=("intraday", "evening")),
        Column("price", PRICE),
        _optional("swap_rate", RATE),
    ),
)
OPTION_SERIES = Layout(
    "option_series",
    (
        _TS,
        Column("asset", TEXT),
        Column("expiry", DATE),
        Column("central_strike", PRICE),
        Column("strike_step", PRICE),
        Column("underlying_price", PRICE),
    ),
)
OPTION_GREEKS = Layout("option_greeks", (_TS, _CONTRACT, Column("iv", FLOAT, Form.FRACTION), Column("vega", FLOAT)))
PLACES = Layout(
    "places",
    (
        _MONTH,
        Column("agreement", TEXT),
        Column("k", SMALL_INTEGER),
        Column("quanta", TEXT, Form.QUANTA),
        Column("place", SMALL_INTEGER),
    ),
)
POSITIONS = Layout("positions", (_MONTH, _SECTION, _CONTRACT, Column("qty", INTEGER)))
MINUTE_PRICES = Layout(
    "minute_prices",
    (_TS, _CONTRACT, Column("contract_price", PRICE), Column("underlying_price", PRICE), _optional("auction", FLAG)),
)
FUNDING_PARAMETERS = Layout(
    "funding_parameters",
    (
        Column("valid_from", DATE),
        _CONTRACT,
        Column("k1_pct", PRICE, Form.PERCENT),
        Column("k2_pct", PRICE, Form.PERCENT),
    ),
)
DIVIDENDS = Layout("dividends", (Column("asset", TEXT), Column("record_date", DATE), Column("amount", PRICE)))
EXERCISES = Layout(
    "exercises",
    (Column("trading_day", DATE), _SECTION, _CONTRACT, Column("qty", INTEGER), Column("into_contract", TEXT)),
)

LAYOUTS = {
    layout.name: layout
    for layout in (
        AGREEMENTS,
        CALENDAR,
        CONTRACTS,
        ORDER_LOG,
        TRADES,
        SETTLEMENT_PRICES,
        OPTION_SERIES,
        OPTION_GREEKS,
        PLACES,
        POSITIONS,
        MINUTE_PRICES,
        FUNDING_PARAMETERS,
        DIVIDENDS,
        EXERCISES,
    )
}
LOGS = (ORDER_LOG, TRADES)

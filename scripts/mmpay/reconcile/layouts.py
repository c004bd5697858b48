"""The tables that hold the exchange's figures."""

from mmpay.importers.readers.formats import identifier
from mmpay.intake.layouts import (
    DATE,
    FLOAT,
    INTEGER,
    MONEY,
    PRICE,
    SMALL_INTEGER,
    TEXT,
    TIMESTAMP,
    Column,
    Form,
    Layout,
)

PRESENCE = Layout(
    "a table of presence",
    (
        Column("agreement", TEXT),
        Column("k", SMALL_INTEGER),
        Column("i", SMALL_INTEGER, nullable=True),
        Column("q", SMALL_INTEGER),
        Column("trading_day", DATE),
        Column("option_type", TEXT, Form.KEYWORD, optional=True, nullable=True, choices=("call", "put")),
        Column("strike_offset", SMALL_INTEGER, optional=True, nullable=True),
        Column("presence_pct", FLOAT, Form.PERCENT),
    ),
)
PAYOUTS = Layout(
    "a table of payouts",
    (
        Column("month", TEXT, Form.MONTH, optional=True, nullable=True),
        Column("agreement", TEXT),
        Column("formula", SMALL_INTEGER, optional=True, nullable=True),
        Column("amount", MONEY),
    ),
)
# A row that marks a deletion may have any cell empty.
MM_INFO = Layout(
    "a dump of fut_MM_info or opt_MM_info",
    (
        Column("isin_id", INTEGER, nullable=True),
        Column("client_code", TEXT, Form.SECTION, nullable=True),
        Column("period_start", TIMESTAMP, nullable=True),
        Column("period_end", TIMESTAMP, nullable=True),
        Column("percent_time", FLOAT, Form.PERCENT, nullable=True),
        Column("cstrike_offset", PRICE, optional=True, nullable=True),
        *(identifier(name, optional=True) for name in ("agmt_id", "replrev", "replact")),
    ),
)
INSTRUMENT_TABLE = Layout(
    "an instrument table",
    (
        Column("isin_id", INTEGER, nullable=True),
        *(Column(name, TEXT, optional=True, nullable=True) for name in ("isin", "short_isin")),
    ),
)

# A file has the layout of the first of these columns that it fills.
TOLD_BY = {
    "percent_time": MM_INFO,
    "presence_pct": PRESENCE,
    "amount": PAYOUTS,
    "isin": INSTRUMENT_TABLE,
    "short_isin": INSTRUMENT_TABLE,
}

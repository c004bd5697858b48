"""The rows of int_log_summary: activity by minute, sections and our contracts by date, and our fills."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from mmpay.native.compiling import NONE, Codes, Ints, Record, Records, compiled, first_slot, inlined, records
from mmpay.native.log import ADD, BATCH_ROWS, BUY, FILL, SELL, Batch, Columns, places

MINUTE_NS = 60 * 10**9

_GROUP = records(
    key="i8", slot="i8", example="i8", events="i8", events_with_contract="i8", fills="i8",
    first_ns="i8", last_ns="i8", first_row="i8", last_add_ns="i8", highest_bid="i8", lowest_ask="i8",
)  # fmt: skip
_KEYS = {"is_minute": pa.bool_(), "source_file": pa.string(), "section": pa.string(), "contract": pa.string()}
_KEYS |= {"minute_number": pa.int64(), "date_number": pa.int64(), "other_section": pa.string()}
_TOTALS = {"events": "sum", "events_with_contract": "sum", "fills": "sum"}
_TOTALS |= {"first_ns": "min", "last_ns": "max", "first_row": "min", "last_add_ns": "max"}
_PRICES = {"highest_bid": "max", "lowest_ask": "min"}
_PRICE = pa.decimal128(18, 6)
_OF_FILLS = {"seq": pa.int64(), "order_id": pa.int64(), "qty": pa.int64(), "is_addressed": pa.bool_()}
SCHEMA = pa.schema(_KEYS | dict.fromkeys(_TOTALS, pa.int64()) | dict.fromkeys(_PRICES, _PRICE) | _OF_FILLS)


class Summary:
    """Takes batches in any order. Fills go straight to `file`, and the rest is handed back to be merged."""

    def __init__(self, own_sections: pa.Array, file: Path) -> None:
        self._own_sections = own_sections
        self._file = pa.OSFile(str(file), "w")
        self._fills = pq.ParquetWriter(
            self._file, SCHEMA, compression="none", use_dictionary=False, write_statistics=False
        )
        self._totals: list[pa.Table] = []
        self._slots = np.zeros((2, 2 * BATCH_ROWS), np.int32)
        self._groups = np.zeros((2, BATCH_ROWS), _GROUP)
        self._fill_rows = np.zeros(BATCH_ROWS, np.int64)

    def add(self, batch: Batch) -> None:
        own = places(batch.sections, self._own_sections)
        work = (self._slots, self._groups, self._fill_rows)
        minutes, dates, fills = _tally(batch.columns, batch.source_rows, own, len(batch.contracts), *work)
        self._totals.append(self._rows(batch, own, self._groups[0, :minutes], is_minute=True))
        self._totals.append(self._rows(batch, own, self._groups[1, :dates], is_minute=False))
        if len(self._totals) >= 128:
            self._totals = [merged(self._totals)]
        if fills:
            self._write_fills(batch, own, self._fill_rows[:fills])

    def close(self) -> pa.Table:
        self._fills.close()
        self._file.close()
        return merged(self._totals)

    def _write_fills(self, batch: Batch, own: Codes, rows: Ints) -> None:
        columns, groups = batch.columns, np.ones(len(rows), _GROUP)
        groups["example"], groups["first_row"] = rows, batch.source_rows[rows]
        groups["first_ns"] = groups["last_ns"] = columns.ts_ns[rows]
        groups["last_add_ns"] = groups["highest_bid"] = groups["lowest_ask"] = NONE
        groups["events_with_contract"] = columns.contract[rows] < len(batch.contracts) - 1
        more = {name: _nullable(getattr(columns, name)[rows]) for name in ("seq", "order_id", "qty")}
        more["is_addressed"] = pa.array(columns.is_addressed[rows])
        self._fills.write_table(self._rows(batch, own, groups, is_minute=False, **more))

    def _rows(self, batch: Batch, own: Codes, groups: Records, *, is_minute: bool, **more: pa.Array) -> pa.Table:
        """A group's section, contract and time are those of any row of it."""
        examples = groups["example"]
        section, ts_ns = own[batch.columns.section[examples]], batch.columns.ts_ns[examples]
        period = MINUTE_NS if is_minute else 1440 * MINUTE_NS
        columns = {
            "is_minute": pa.repeat(is_minute, len(groups)),
            "source_file": pa.repeat(batch.file, len(groups)),
            "section": self._own_sections.take(pa.array(section, mask=section < 0)),
            "minute_number" if is_minute else "date_number": pa.array(ts_ns // period, mask=ts_ns == NONE),
            **{name: _nullable(groups[name]) for name in _TOTALS},
            **{name: _nullable(groups[name]).view(pa.decimal64(18, 6)).cast(_PRICE) for name in _PRICES},
            **more,
        }
        if not is_minute:
            columns["contract"] = batch.contracts.take(pa.array(batch.columns.contract[examples], mask=section < 0))
            columns["other_section"] = batch.sections.take(pa.array(batch.columns.section[examples], mask=section >= 0))
        return _table(columns, len(groups))


def merged(parts: list[pa.Table]) -> pa.Table:
    """One row for each group that these parts have."""
    rows = pa.concat_tables([SCHEMA.empty_table(), *parts])
    aggregates = list((_TOTALS | _PRICES).items())
    totals = rows.group_by(list(_KEYS), use_threads=False).aggregate(aggregates)
    totals = totals.rename_columns({f"{name}_{how}": name for name, how in aggregates})
    return _table(dict(zip(totals.column_names, totals.columns, strict=True)), len(totals))


def _table(columns: dict[str, pa.Array], length: int) -> pa.Table:
    return pa.table([columns.get(field.name, pa.nulls(length, field.type)) for field in SCHEMA], schema=SCHEMA)


def _nullable(values: Ints) -> pa.Array:
    return pa.array(values, mask=abs(values) == NONE)


@compiled
def _tally(
    columns: Columns, source_rows: Ints, own: Codes, contracts: int, slots: Codes, groups: Records, fill_rows: Ints
) -> tuple[int, int, int]:
    """Group the rows by minute in `groups[0]` and by date in `groups[1]`, and list our fills. Returns the counts."""
    minutes = dates = fills = 0
    for row in range(len(columns.ts_ns)):
        ts_ns, code, contract = columns.ts_ns[row], columns.section[row], columns.contract[row]
        is_own, is_fill = own[code] >= 0, columns.action_of_code[columns.action[row]] == FILL
        section = code + 1 if is_own else 0
        minute = ts_ns // MINUTE_NS if ts_ns != NONE else NONE // MINUTE_NS + 1440
        facts = (row, source_rows[row], ts_ns, contract < contracts - 1, is_fill)

        minutes, _ = _count(slots[0], groups[0], minutes, minute * (len(own) + 1) + section, *facts)
        if is_own and is_fill:
            fill_rows[fills] = row
            fills += 1
        else:
            key = (minute // 1440 * len(own) + code) * contracts + (contract if is_own else 0)
            dates, number = _count(slots[1], groups[1], dates, key, *facts)
            if is_own and columns.action_of_code[columns.action[row]] == ADD and not columns.is_addressed[row]:
                _quote(groups[1, number], ts_ns, columns.side_of_code[columns.side[row]], columns.price[row])

    for kind, count in ((0, minutes), (1, dates)):
        for number in range(count):
            slots[kind, groups[kind, number]["slot"]] = 0
    return minutes, dates, fills


@inlined
def _count(
    slots: Codes,
    groups: Records,
    count: int,
    key: int,
    row: int,
    source_row: int,
    ts_ns: int,
    has_contract: bool,
    is_fill: bool,
) -> tuple[int, int]:
    """Add a row to its group. Returns the number of groups and its own. A slot holds that number plus one."""
    slot = first_slot(key, len(slots))
    while slots[slot] and groups[slots[slot] - 1]["key"] != key:
        slot = (slot + 1) & (len(slots) - 1)
    if not slots[slot]:
        count = slots[slot] = count + 1
        new: Record = groups[count - 1]
        new.key, new.slot, new.example = key, slot, row
        new.events = new.events_with_contract = new.fills = 0
        new.first_ns, new.last_ns, new.first_row = ts_ns, ts_ns, source_row
        new.last_add_ns, new.highest_bid, new.lowest_ask = -NONE, -NONE, NONE
    group: Record = groups[slots[slot] - 1]
    group.events += 1
    group.events_with_contract += has_contract
    group.fills += is_fill
    group.first_ns, group.last_ns = min(group.first_ns, ts_ns), max(group.last_ns, ts_ns)
    group.first_row = min(group.first_row, source_row)
    return count, slots[slot] - 1


@inlined
def _quote(group: Record, ts_ns: int, side: int, price: int) -> None:
    group.last_add_ns = max(group.last_add_ns, ts_ns)
    if side == BUY and price != NONE:
        group.highest_bid = max(group.highest_bid, price)
    elif side == SELL:
        group.lowest_ask = min(group.lowest_ask, price)

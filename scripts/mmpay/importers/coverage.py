"""What a data folder still lacks for a month: each input that the agreements need, and the days that it covers."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from statistics import median_high

import pyarrow as pa

from mmpay.database import Connection, connect, parquet
from mmpay.importers import ledger, stored
from mmpay.importers.calendar import Calendar, dates_from
from mmpay.importers.rules import Rules
from mmpay.importers.tables import LOGS, PRICES, TRADES
from mmpay.importers.workspace import KEPT_FOLDER
from mmpay.intake import layouts

_SMALL_INPUTS = (
    *("agreements", "calendar", "days_off", "contracts", "settlement_prices", "option_series", "option_greeks"),
    *("positions", "exercises", "minute_prices", "funding_parameters", "dividends"),
)
_OWED = """
    create table owed as
    select distinct agreement, section, asset, kind, day, eve, clearing
    from agreements
    join instruments on agreements.programme = instruments.programme and coalesce(agreements.k = instruments.k, true)
    join days on day between coalesce(valid_from, day) and coalesce(valid_to, day)
    union all -- until there are agreements, one for any section and any futures
    select '', null, null, 'futures', day, eve, clearing from days where not exists (from agreements)
"""
_IN_USE = """
    create table in_use as
    with moves as (
        select contract, section, (month || '-01')::date - 1 as day, qty from positions where month = $1
        union all select contract, section, trading_day, -qty from exercises semi join days on trading_day = day
        union all select contract, section, day, qty from (
            select contract, ts, unnest([buy_section, sell_section]) as section, unnest([qty, -qty]) as qty from trades
        ) semi join (select section from agreements union select section from positions) using (section)
        join days on ts >= starts_at and ts < ends_at
    )
    select
        perpetuals.*, day, eve, clearing,
        exists (
            select 1 from moves where contract = perpetuals.contract and moves.day <= days.day
            group by section having sum(qty) <> 0 or max(moves.day) = days.day
        ) as is_held
    from perpetuals semi join moves using (contract) cross join days
"""
_KIND = "if(contracts.kind = 'future', 'futures', 'options')"
_LIVE = f"""
    contracts.asset = coalesce(need.asset, contracts.asset) and contracts.kind <> 'perpetual'
    and {_KIND} = need.kind and expiry >= need.day
"""
_PRICED = "select 1 from settlement_prices as price where price.contract = {} and price.clearing = {} and ts::date = {}"
_DELIVERED = "select 1 from delivered where trading_day = need.day and holds = replace(need.kind, 'ns', 'n') || '_{}'"
_OURS = "list_has_any(sections, (select list(section) from owed where agreement = need.agreement))"
_ORDERS = f"{_DELIVERED.format('orders')} and (row_count = 0 or need.section is null or {_OURS})"
_HAS_ORDERS = f"exists ({_ORDERS})"
_HAS_TRADES = f"exists ({_DELIVERED.format('trades')}) or ({_HAS_ORDERS} and not exists ({_ORDERS} and has_fills))"
_FUTURES, _OPTIONS = (f"owed as need where kind = '{kind}'" for kind in ("futures", "options"))
_IS_LISTED = f"exists (select 1 from contracts where {_LIVE})"
_IS_FRESH = "ts::date between need.eve and need.day"

# What is needed, the rows that need it, the test of one row, and the file that would fill a gap.
_NEEDS = (
    ("contracts: futures", _FUTURES, _IS_LISTED, "f07, fut_sess_contents or the ISS list"),
    ("contracts: options", _OPTIONS, _IS_LISTED, "o07, opt_sess_contents or the ISS list"),
    (
        "contracts: expiry times",
        f"owed as need where exists (select 1 from contracts where {_LIVE} and expiry = need.day)",
        f"not exists (select 1 from contracts where {_LIVE} and expiry = need.day and expiry_time is null)",
        "fut_vcb or sess_option_series; else 19:00 is assumed",
    ),
    ("order_log: futures", _FUTURES, _HAS_ORDERS, "fordlog or orders_log"),
    ("order_log: options", _OPTIONS, _HAS_ORDERS, "oordlog or orders_log"),
    ("trades: futures", _FUTURES, _HAS_TRADES, "f04, or user_deal and adjusted_fee"),
    ("trades: options", _OPTIONS, _HAS_TRADES, "o04, or user_deal and adjusted_fee"),
    (
        "settlement_prices",
        _FUTURES,
        "(select count(distinct ts::date) from settlement_prices as price join contracts using (contract)"
        f" where {_LIVE} and price.clearing = need.clearing and ts::date in (need.eve, need.day)) = 2",
        "f07 of that day and of the day before",
    ),
    (
        "option_series",
        _OPTIONS,
        f"exists (select 1 from option_series where asset = need.asset and expiry >= need.day and {_IS_FRESH})",
        "sess_option_series",
    ),
    (
        "option_greeks",
        _OPTIONS,
        f"exists (select 1 from option_greeks join contracts using (contract) where {_LIVE} and {_IS_FRESH})",
        "o07, volat or opt_sess_settl",
    ),
    (
        "positions",
        "in_use as need",
        "contract in (select contract from positions where month = strftime(day, '%Y-%m'))",
        "fpos or fut_pos of the first Trading Day",
    ),
    (
        "settlement_prices: perpetuals",
        "in_use as need",
        " and ".join(
            f"exists ({_PRICED.format('need.contract', *clearing)})"
            for clearing in (("'evening'", "need.eve"), ("'evening'", "need.day"), ("need.clearing", "need.day"))
        ),
        "f07 of that day and of the day before",
    ),
    (
        "swap rates",
        "in_use as need where is_held",
        f"""exists ({_PRICED.format("need.contract", "'evening'", "need.day")} and swap_rate is not null) or (
            exists (select 1 from minute_prices where contract = need.contract and ts::date = need.day)
            and exists (select 1 from funding_parameters where contract = need.contract and valid_from <= need.day)
        )""",
        "fut_sess_settl or the ISS history",
    ),
    (
        "dividends",
        "in_use as need",
        "asset in (select asset from dividends) or (contract, day) in (select (contract, trading_day) from cleared)",
        "fut_sess_settl or your dividends.csv; else none is assumed",
    ),
)


@dataclass(frozen=True)
class Line:
    name: str
    covered: str
    gaps: str = ""
    remedy: str = ""


def likely_month(data: Path) -> str | None:
    """The latest month that has imported orders or trades, or else prices. Failing both, the calendar's middle."""
    days = [day for log in LOGS for day in stored.day_files(data / log.name).values()]
    days = days or stored.all_rows(data, layouts.SETTLEMENT_PRICES)["ts"].drop_nulls().to_list()
    listed = [] if days else sorted(stored.all_rows(data, layouts.CALENDAR)["trading_day"].drop_nulls())
    return f"{max(days or [median_high(listed)]):%Y-%m}" if days or listed else None


def coverage(data: Path, month: str) -> tuple[list[Line], date | None]:
    """Also gives the first Trading Day that is left out because nothing has come for it or for a later day."""
    first = date.fromisoformat(f"{month}-01")
    with connect() as db:
        for name in _SMALL_INPUTS:
            db.from_arrow(stored.all_rows(data, layouts.LAYOUTS[name]).to_arrow()).create(name)
        listed, off, priced = (
            {day for (day,) in db.execute(f"select distinct {column}").fetchall() if day}
            for column in ("trading_day from calendar", "day from days_off", "ts::date from settlement_prices")
        )
        calendar = Calendar(listed, off)
        delivered = ledger.delivered(ledger.load(data), calendar)
        db.from_arrow(ledger.as_table([entry for _, entry in delivered], [day for day, _ in delivered])).create(
            "delivered"
        )
        reached = max((day for day in (*priced, *(day for day, _ in delivered)) if day >= first), default=date.today())
        dates = [day for day in dates_from(first, first + timedelta(30)) if day.month == first.month]
        if not stored.own_files(data, layouts.CALENDAR):  # a weekday with no reports is a gap, not a holiday
            calendar = Calendar(listed | set(filter(calendar.may_trade, dates)), off)
        days = [day for day in dates if day in calendar and day <= reached]
        unlisted = [day for day in (calendar.before(first), *days) if day not in listed]
        lines = [_line("calendar", days, unlisted, "f07 of each day, or the ISS calendar", calendar)]
        _gather(db, data, days, calendar)
        db.execute(_IN_USE, [month])
        if not db.execute("from agreements limit 1").fetchall():
            remedy = "agreements.csv, which you type; `mmpay init` has a template"
            lines.insert(0, Line("agreements", "none", "all", remedy))
        to_come = next((day for day in dates if day in calendar and day > reached), None)
        return [*lines, *_needs(db, data, calendar)], to_come


def _needs(db: Connection, data: Path, calendar: Calendar) -> Iterator[Line]:
    for name, rows, is_covered, remedy in _NEEDS:
        days = dict(
            db.execute(
                f"select day, bool_and(is_met) from (select day, {is_covered} as is_met from {rows}) group by 1"
            ).fetchall()
        )
        line = _line(name, days, [day for day, is_met in days.items() if not is_met], remedy, calendar)
        log = next((log for log in layouts.LOGS if name.startswith(log.name)), None)
        if line.gaps and log and stored.own_files(data, log):
            yield Line(name, line.covered, "", "the rest may be in your own files: `mmpay check` reads them")
        elif days:
            yield line


def _gather(db: Connection, data: Path, days: list[date], calendar: Calendar) -> None:
    rules = Rules(data)
    db.execute("create table days (day date, eve date, clearing text, starts_at timestamp, ends_at timestamp)")
    for day in days:
        eve, times = calendar.before(day), rules.timetable(day)
        db.execute(
            "insert into days values ($1, $2, $3, $2::date + $4::time, $1::date + $5::time)",
            [day, eve, times["limit_clearing"], rules.timetable(eve)["cut_off"], times["cut_off"]],
        )
    kinds = {row["programme"]: row["kind"] for row in rules.rows("programmes")}
    instruments = {(row["programme"], row["k"]): row["asset"] for row in rules.rows("instruments")}
    _create(
        db,
        "instruments",
        programme=[key[0] for key in instruments],
        k=[key[1] for key in instruments],
        asset=list(instruments.values()),
        kind=[kinds.get(key[0]) for key in instruments],
    )
    _create(
        db, "perpetuals", contract=list(rules.perpetuals), asset=[row["asset"] for row in rules.perpetuals.values()]
    )
    files = [
        path
        for path, day in stored.day_files(data / TRADES.name).items()
        if days and calendar.before(days[0]) <= day <= days[-1]
    ]
    db.from_arrow(TRADES.schema.empty_table()).create("no_trades")
    db.execute(
        f"create view trades as from {parquet(files) if files else 'no_trades'} semi join perpetuals using (contract)"
    )
    kept = data / KEPT_FOLDER / f"{PRICES.name}.parquet"
    db.from_arrow(PRICES.schema.empty_table()).create("no_prices")
    imported = f"(from no_prices union all by name from {parquet([kept])})" if kept.exists() else "no_prices"
    db.execute(f"create table cleared as from {imported} where dividend is not null")
    db.execute(_OWED)


def _create(db: Connection, name: str, **columns: list[object]) -> None:
    db.from_arrow(pa.table(columns)).create(name)


def _line(name: str, days: Collection[date], gaps: list[date], remedy: str, calendar: Calendar) -> Line:
    covered = f"{len(set(days) - set(gaps))} of {len(days)}"
    return Line(name, covered, ", ".join(_spans(sorted(gaps), calendar)), remedy if gaps else "")


def _spans(days: Iterable[date], calendar: Calendar) -> Iterator[str]:
    """Runs of Trading Days, as in 2 Dec to 6 Dec."""
    runs: list[list[date]] = []
    for day in days:
        if runs and calendar.after(runs[-1][-1]) == day:
            runs[-1].append(day)
        else:
            runs.append([day])
    return (" to ".join(dict.fromkeys(f"{day.day} {day:%b}" for day in (run[0], run[-1]))) for run in runs)

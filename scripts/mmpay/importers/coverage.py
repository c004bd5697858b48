"""What a data folder still lacks for a month: each input that the agreements need, and the days that it covers."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from statistics import median_high

import pyarrow as pa

from mmpay.database import Connection, connect, parquet
from mmpay.importers import stored
from mmpay.importers.logs import earlier_files
from mmpay.importers.prices import Calendar
from mmpay.importers.rules import Rules
from mmpay.importers.tables import LOGS, ORDERS, PRICES, TRADES
from mmpay.importers.workspace import KEPT_FOLDER
from mmpay.intake import layouts

_SMALL_INPUTS = (
    *(layouts.AGREEMENTS, layouts.CALENDAR, layouts.CONTRACTS, layouts.SETTLEMENT_PRICES, layouts.POSITIONS),
    *(
        layouts.OPTION_SERIES,
        layouts.OPTION_GREEKS,
        layouts.MINUTE_PRICES,
        layouts.FUNDING_PARAMETERS,
        layouts.DIVIDENDS,
    ),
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
    select distinct perpetuals.contract, perpetuals.asset, day, eve, clearing from perpetuals cross join days
    where contract in (select contract from positions where month = strftime(day, '%Y-%m'))
        or contract in (select contract from trades semi join agreements using (section))
"""
_KIND = "if(contracts.kind = 'future', 'futures', 'options')"
_LIVE = f"""
    contracts.asset = coalesce(need.asset, contracts.asset) and contracts.kind <> 'perpetual'
    and {_KIND} = need.kind and expiry >= need.day
"""
_PRICED = "select 1 from settlement_prices as price where price.contract = {} and price.clearing = {} and ts::date = {}"
_LOGGED = """
    select 1 from {} as log left join contracts using (contract)
    where log.day = need.day
        and (need.section is null or log.section in (select section from owed where agreement = need.agreement))
        and coalesce(contracts.kind <> 'perpetual' and {} = need.kind, contracts.kind is null) and {}
"""
_HAS_ORDERS = f"exists ({_LOGGED.format('order_log', _KIND, 'true')})"
_HAS_TRADES = (
    f"exists ({_LOGGED.format('trades', _KIND, 'true')})"
    f" or ({_HAS_ORDERS} and not exists ({_LOGGED.format('order_log', _KIND, 'has_fills')}))"
)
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
        "in_use as need",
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
        "fut_sess_settl or the ISS dividends; else none is assumed",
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
    days = [day for log in LOGS for day in earlier_files(data, log)]
    days = days or stored.all_rows(data, layouts.SETTLEMENT_PRICES)["ts"].drop_nulls().to_list()
    listed = [] if days else sorted(stored.all_rows(data, layouts.CALENDAR)["trading_day"].drop_nulls())
    return f"{max(days or [median_high(listed)]):%Y-%m}" if days or listed else None


def coverage(data: Path, month: str) -> list[Line]:
    first = date.fromisoformat(f"{month}-01")
    dates = [day for n in range(31) if (day := first + timedelta(n)).month == first.month]
    with connect() as db:
        for layout in _SMALL_INPUTS:
            db.from_arrow(stored.all_rows(data, layout).to_arrow()).create(layout.name)
        listed = {
            day for (day,) in db.execute("select trading_day from calendar where trading_day is not null").fetchall()
        }
        calendar = Calendar(listed)
        days = [day for day in dates if day in calendar]
        unlisted = [day for day in (calendar.before(first), *days) if day not in listed]
        lines = [_line("calendar", days, unlisted, "f07 of each day, or the ISS calendar", calendar)]
        _gather(db, data, days, calendar)
        if not db.execute("from agreements limit 1").fetchall():
            lines.insert(
                0, Line("agreements", "none", "all", "agreements.csv, which you type; `mmpay init` has a template")
            )
        return [*lines, *_needs(db, data, calendar)]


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
    for log, sections, fills in (
        (ORDERS, "section", "action = 'fill'"),
        (TRADES, "unnest([buy_section, sell_section])", "true"),
    ):
        files = [
            path
            for day, path in earlier_files(data, log).items()
            if days and calendar.before(days[0]) <= day <= days[-1]
        ]
        db.from_arrow(log.schema.empty_table()).create(f"no_{log.name}")
        db.execute(f"""
            create table {log.name} as
            select day, section, contract, bool_or(is_fill) as has_fills from (
                select distinct date_trunc('minute', ts) as ts, {sections} as section, contract, {fills} as is_fill
                from {parquet(files) if files else f"no_{log.name}"}
            ) join days on ts >= starts_at and ts < ends_at group by all
        """)
    kept = data / KEPT_FOLDER / f"{PRICES.name}.parquet"
    db.from_arrow(PRICES.schema.empty_table()).create("no_prices")
    imported = f"(from no_prices union all by name from {parquet([kept])})" if kept.exists() else "no_prices"
    db.execute(f"create table cleared as from {imported} where dividend is not null")
    db.execute(_OWED)
    db.execute(_IN_USE)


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

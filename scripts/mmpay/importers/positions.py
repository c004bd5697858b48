"""Writes `positions`, `exchange_positions` and `exercises`, for the perpetual futures that the rules know."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import pairwise
from typing import Any

import pyarrow as pa

from mmpay.database import records
from mmpay.errors import some_of
from mmpay.importers.calendar import Calendar
from mmpay.importers.job import Job
from mmpay.importers.merge import merge
from mmpay.importers.tables import EXITS, HOLDINGS
from mmpay.intake import layouts
from mmpay.language.notes import a_few, note

Row = dict[str, Any]

_TERMS = ("contract", "asset", "lot", "settlement_asset")


def gather_holdings(job: Job) -> None:
    """Make the tables `perpetuals`, of their terms, and `held`, of each section's days in them."""
    db = job.workspace.db
    db.execute("create table perpetuals (contract text, asset text, lot bigint, settlement_asset text)")
    for row in job.rules.perpetuals.values():
        db.execute("insert into perpetuals values (?, ?, ?, ?)", [row[name] for name in _TERMS])
    db.execute(f"""
        create table dated_holdings as
        select holdings.* replace (coalesce(holdings.trading_day, sessions.trading_day) as trading_day)
        from {job.coded(HOLDINGS, "new_holdings", with_place=True)} as holdings semi join perpetuals using (contract)
        left join (select sess_id, min(trading_day) as trading_day from sessions group by 1) as sessions using (sess_id)
    """)
    # fpos and fut_pos may both give a day.
    merge(job.workspace, HOLDINGS, "new_holdings", "dated_holdings", "held", replace=job.replace)
    if undated := some_of(
        file for (file,) in job.workspace.rows("select from_file from held where trading_day is null")
    ):
        job.report.warn(f"The positions in {undated} have no date until you import their session's fut_sess_settl.")
    # A report gives the size of an exit, and the position gives its sign.
    db.execute("""
        create or replace table held as
        select *, exited * coalesce(nullif(sign(closing), 0), sign(opening)) as signed_exit
        from held where trading_day is not null
    """)
    theirs = "select *, opening as opening_qty, closing as closing_qty from held"
    job.write(layouts.EXCHANGE_POSITIONS, theirs, "trading_day, section, contract")


def write_positions(job: Job, calendar: Calendar) -> None:
    """A month opens with the start of its first Trading Day, or else with the close of the day before."""
    by_holder: dict[tuple[str, str], dict[date, Row]] = defaultdict(dict)
    for row in records(job.workspace.db, "from held order by section, contract, trading_day"):
        by_holder[row["section"], row["contract"]][row["trading_day"]] = row
    own = set(job.workspace.rows(f"select month, section, contract from {job.own(layouts.POSITIONS)}"))
    rows, breaks = [], []
    for (section, contract), days in by_holder.items():
        for start in sorted({later.replace(day=1) for day in days for later in (day, calendar.after(day))}):
            month, qty = f"{start:%Y-%m}", _opening(days, start, calendar)
            if qty is not None:
                rows.append({"month": month, "section": section, "contract": contract, "qty": qty})
            elif (month, section, contract) not in own and calendar.after(_first_in(days, start)).month == start.month:
                breaks.append((section, contract, _first_in(days, start)))
        breaks += ((section, contract, day) for day in _broken_days(days))
    named = (note("{section} in {code} before {day}", section=one, code=code, day=day) for one, code, day in breaks)
    warning = note(
        "The reports do not show how the position came about for {breaks}, so its margin may be wrong. "
        "Import fpos for every Trading Day from the first of the month.",
        breaks=a_few(named),
    )
    job.workspace.db.register("openings", pa.Table.from_pylist(rows, schema=layouts.POSITIONS.schema))
    job.write(layouts.POSITIONS, "from openings", "month, section, contract", [warning] if breaks else [])


def _first_in(days: dict[date, Row], start: date) -> date:
    return min(day for day in days if day >= start)


def _opening(days: dict[date, Row], start: date, calendar: Calendar) -> int | None:
    first, before = calendar.after(start - timedelta(1)), calendar.before(start)
    if first in days or before in days:
        return int(days[first]["opening"] if first in days else days[before]["closing"])
    return None if days[_first_in(days, start)]["opening"] else 0


def _broken_days(days: dict[date, Row]) -> Iterator[date]:
    return (day for earlier, day in pairwise(days) if days[day]["opening"] != days[earlier]["closing"])


# Each exit once: as the user gives it, or else as the trades show it, or else as the report of positions does.
_EXERCISED = """
    create table exercised as
    with exits_left as (from {exits}),
    -- A report may date a trade of the evening clearing by the next Trading Day. The position or the price shows that.
    dated as (
        select exit.* replace (coalesce(
            (
                select max(trading_day) from held
                where section = exit.section and contract = exit.contract and exited > 0
                    and exit.trading_day - trading_day between 0 and 5
            ),
            (
                select max(trading_day) from known_prices
                where contract = exit.contract and clearing = 'evening' and price = exit.price
                    and exit.trading_day - trading_day between 0 and 5
            ),
            exit.trading_day
        ) as trading_day)
        from exits_left as exit semi join perpetuals using (contract)
    ),
    marked as (
        select trading_day, section, contract, sum(qty)::bigint as qty from dated group by all having sum(qty) <> 0
    ),
    unmarked as (
        select trading_day, section, contract, signed_exit as qty
        from held where signed_exit <> 0 and not exists (
            select 1 from marked
            where section = held.section and contract = held.contract and abs(trading_day - held.trading_day) <= 5
        )
    ),
    found as (select *, true as is_marked from marked union all select *, false from unmarked),
    futures as (
        select contract, asset, expiry from listed where kind = 'future'
        union select contract, asset, expiry from {own_contracts} where kind = 'future'
    )
    select
        found.*, false as is_own,
        coalesce(
            (
                select min(contract) from exits_left as opened semi join futures
                    on opened.contract = futures.contract and futures.asset = settlement_asset
                where opens and opened.section = found.section
                    and opened.trading_day - found.trading_day between 0 and 5
            ),
            (
                select arg_min(contract, expiry) from futures
                where futures.asset = settlement_asset and expiry > trading_day and month(expiry) % 3 = 0
            ),
            (select short_code from codes where long_code = next_quarter),
            next_quarter
        ) as into_contract
    from found
    join perpetuals using (contract)
    cross join lateral (
        select concat(settlement_asset, '-', quarter(trading_day + 12) * 3, strftime(trading_day + 12, '.%y'))
    ) as guess (next_quarter)
    union all by name
    select
        *, true as is_own,
        (trading_day, section, contract) in (select (trading_day, section, contract) from marked) as is_marked
    from {own}
"""


def write_exercises(job: Job) -> None:
    """Also makes the table `exercised`, with the user's own rows. `is_marked` if a trade is marked as that exit."""
    tables = {"own": job.own(layouts.EXERCISES), "own_contracts": job.own(layouts.CONTRACTS)}
    job.workspace.db.execute(_EXERCISED.format(exits=f"exits as log where not {job.is_deleted(EXITS)}", **tables))
    job.write(layouts.EXERCISES, "from exercised where not is_own", "trading_day, section, contract")

"""Writes `order_log` and `trades`: one file for each calendar date, in time order.

Each date that an import touches is merged with its earlier file and written again, so overlaps count once.
"""

import re
from collections.abc import Iterator
from datetime import date
from pathlib import Path

from mmpay.errors import InputError, Problem
from mmpay.importers.job import Job
from mmpay.importers.merge import merge
from mmpay.importers.report import some_of
from mmpay.importers.tables import CODES, DELETIONS, FEES, INSTRUMENTS, ORDERS, TRADES, Table
from mmpay.intake import layouts
from mmpay.wording import counted

NO_TRADES = (
    "An anonymous log shows the whole market as one section and has no fees, so no trades are made from it. "
    "Presence is the market's, and Formula 1 and traded volumes are zero unless trades come from another file."
)
_RECORD_ID = {ORDERS: "order_id", TRADES: "trade_id", FEES: "trade_id"}
_DAY_FILE = re.compile(r"imported-([0-9]{4}-[0-9]{2}-[0-9]{2})\.parquet")


def days_to_write(job: Job, log: Table) -> list[date]:
    """The dates of the new rows, and those of earlier rows that a new code, fee or deletion changes."""
    days = {day for (day,) in job.workspace.rows(f"select distinct ts::date from new_{log.name}")}
    if not days and not _earlier_files(job, log):
        return []
    job.settle(CODES, INSTRUMENTS, DELETIONS)
    _refuse_unknown_instruments(job, log)
    for columns, condition in _changes(job, log):
        earlier = _earlier_files(job, log).items()
        days |= {day for day, path in earlier if day not in days and job.workspace.has_row(path, columns, condition)}
    return sorted(days)


def write_day(job: Job, log: Table, day: date) -> None:
    workspace = job.workspace
    path = workspace.data / log.name / f"imported-{day}.parquet"
    workspace.db.execute(f"create or replace table day_rows as from new_{log.name} where ts::date = ?", [day])
    workspace.load("day_rows", log, path)
    _warn_of_new_codes(job)
    under_short_codes = f"""(
        select log.* replace (coalesce(short_isin, short_code, isin, contract) as contract)
        from day_rows as log
        left join instruments on log.isin_id = instruments.isin_id and contract is null
        left join codes on coalesce(contract, isin) = long_code
        where not {_is_deleted(log)}
    )"""
    merge(workspace, log, under_short_codes, "day", replace=job.replace)
    repeats = "select from_file, count(*) from copies where copy_number > 1 and arrival > 0 group by 1 order by 1"
    for file, count in workspace.rows(repeats):
        job.report.warn(f"{file} repeats {counted(count, 'row')} of {log.name} for {day}. Each counts once.")
    query, warnings = _finish_orders(job, day) if log is ORDERS else _finish_trades(job, day)
    workspace.write(path, log.schema, query, warnings)
    for warning in warnings:
        job.report.warn(warning)
    contracts = some_of(contract for (contract,) in workspace.rows("select distinct contract from day"))
    job.report.written.append(f"{log.name}/{path.name}: {counted(workspace.count('day'), 'row')} in {contracts or '-'}")


def write_empty_trades(job: Job) -> None:
    """A run needs `trades`, so an anonymous log brings an empty file, which says why. Real trades take its place."""
    path = job.workspace.data / TRADES.name / "imported-none.parquet"
    has_trades = job.brought(TRADES) or _earlier_files(job, TRADES)
    if has_trades:
        job.workspace.remove(path)
    if job.workspace.rows("select 1 from new_order_log where anonymous limit 1"):
        job.report.warn(NO_TRADES)
        if not has_trades:
            job.workspace.write(path, layouts.TRADES.schema, "from new_trades", [NO_TRADES])
            job.report.written.append(f"{TRADES.name}/{path.name}: 0 rows")


def _earlier_files(job: Job, log: Table) -> dict[date, Path]:
    paths = (job.workspace.data / log.name).glob("*.parquet")
    return {date.fromisoformat(named[1]): path for path in paths if (named := _DAY_FILE.fullmatch(path.name))}


def _changes(job: Job, log: Table) -> Iterator[tuple[list[str], str]]:
    """For each kind of news that may change a row written earlier: the columns to look at, and the test."""
    if job.workspace.count("codes where arrival > 0"):
        yield ["contract"], "contract in (select long_code from codes)"
    if job.brought(DELETIONS):
        yield ["repl_id", "repl_rev", _RECORD_ID[log]], _is_deleted(log)
    if log is TRADES and job.brought(FEES, DELETIONS):
        job.settle(FEES)
        yield ["trade_id"], f"trade_id in (select trade_id from fees as log where arrival > 0 or {_is_deleted(FEES)})"


def _is_deleted(table: Table) -> str:
    return f"""exists (
        select 1 from deletions
        where deleted_from = '{table.name}'
            and deletions.repl_id = log.repl_id
            and deletions.repl_rev >= log.repl_rev
            and coalesce(record_id = log.{_RECORD_ID[table]}, true)
    )"""


def _refuse_unknown_instruments(job: Job, log: Table) -> None:
    unknown = job.workspace.rows(f"""
        select from_file, min(from_row), list(distinct isin_id)
        from new_{log.name} as log anti join instruments using (isin_id)
        where isin_id is not null and not {_is_deleted(log)}
        group by from_file order by from_file
    """)
    remedy = "Import that session's fut_sess_contents or opt_sess_contents, with this file or before it."
    if unknown:
        raise InputError(
            Problem(file, f"no instrument table names isin_id {some_of(ids)}", remedy, row)
            for file, row, ids in unknown
        )


def _warn_of_new_codes(job: Job) -> None:
    renamed = job.workspace.rows("""
        select concat(long_code, ' is now ', short_code) from codes
        where long_code in (select contract from day_rows where arrival = 0)
    """)
    if renamed:
        names = some_of(name for (name,) in renamed)
        job.report.warn(f"In the logs imported earlier, {names}. Use the short code in your own inputs too.")


def _finish_orders(job: Job, day: date) -> tuple[str, list[str]]:
    _refuse_two_codes(job)
    # Positions in different files do not compare, so an instant that two files share is put in an order that works.
    job.workspace.db.execute("""
        update day set seq = shared.seq
        from (
            select rowid as place, min(seq) over instant - 1 + row_number() over (
                instant order by list_position(['add', 'fill', 'cancel'], action), deal_id, order_id
            ) as seq
            from day semi join (
                select ts, contract from day
                group by all having min(arrival) < max(arrival) and count(repl_rev) < count(*)
            ) using (ts, contract)
            window instant as (partition by ts, contract)
        ) as shared
        where day.rowid = shared.place
    """)
    snapshots = job.workspace.rows(
        "select contract, strftime(max(ts), '%H:%M:%S') from day where snapshot group by 1 order by 1"
    )
    until = some_of(f"{contract} up to {time}" for contract, time in snapshots)
    warning = (
        f"On {day}, the log of {until} comes from a snapshot. "
        "Orders that ended before the recording began are missing, so presence until then is too low."
    )
    return "from day order by ts, seq, contract, order_id, action", [warning] if snapshots else []


def _refuse_two_codes(job: Job) -> None:
    twice = job.workspace.rows("""
        with twins as (
            select order_id, epoch_ns(ts) // 1000000 as moment from day where action = 'add'
            group by order_id, moment, side, price, qty
            having count(*) > 1 and bool_or(anonymous) and min(arrival) < max(arrival)
            order by order_id limit 1
        )
        select from_file, from_row, contract, order_id from day semi join twins using (order_id)
        where action = 'add' order by arrival
    """)
    if twice:
        (other_file, _, other_code, _), (file, row, code, order) = twice[0], twice[-1]
        cause = f"order {order} of {code} is also in {other_file} as {other_code}, so one contract has two codes"
        remedy = "Import only one of the files, or add an ISS answer or instrument table that lists both codes."
        raise InputError(Problem(file, cause, remedy, row))


def _finish_trades(job: Job, day: date) -> tuple[str, list[str]]:
    job.settle(FEES)
    job.workspace.db.execute(f"""
        create or replace table priced as
        with charged as (from fees as log where not {_is_deleted(FEES)})
        select
            day.* replace (
                case when buy_section is not null then coalesce(buy.fee, buy_estimate) end as buy_fee,
                case when sell_section is not null then coalesce(sell.fee, sell_estimate) end as sell_fee
            ),
            (buy_section is not null and buy.fee is null) or (sell_section is not null and sell.fee is null) as unsure
        from day
        left join (from charged where side = 'buy') as buy on day.trade_id = buy.trade_id
        left join (from charged where side = 'sell') as sell on day.trade_id = sell.trade_id
    """)
    estimated = job.workspace.count("priced where unsure")
    warning = (
        f"The fees of {counted(estimated, 'trade')} on {day} are user_deal's estimates, not the fees charged, "
        "so Formula 1 may be off. Import adjusted_fee to replace them."
    )
    return "from priced order by ts, trade_id, contract", [warning] if estimated else []

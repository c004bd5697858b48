"""Writes `order_log`: one file for each calendar date, in time order.

Where a date's file does not show every row as it was delivered, those rows are also kept in the hidden folder.
A long evening has a file of its own, because it comes in the next day's report: neither file is then written twice.
"""

from datetime import date, datetime, timedelta
from pathlib import Path

import numpy as np

from mmpay.errors import InputError, Problem, some_of
from mmpay.importers import logs
from mmpay.importers.corrections import Corrections
from mmpay.importers.job import Job
from mmpay.importers.pieces import Piece
from mmpay.importers.tables import ORDERS
from mmpay.language.notes import a_few, note

PARTS = ("", "-evening")
LONG_EVENING_ROWS = 200_000

_KEYS_AT_ONCE = 30_000_000
_IN_ORDER = "order by ts, seq, contract, order_id, action"
_SPANS = """
    create or replace table spans as
    select
        delivery, contract, count(*) as size, min(ts) as first, max(ts) as last,
        max(ts) filter (snapshot) as snapshot_until,
        bool_or(anonymous or isin_id is not null) as is_dump,
        bool_or(arrival = 0 or given_code is not null or isin_id is not null) as is_changed
    from orders group by all
"""
# A dump may have a report's orders under another code, so it is compared with all that shares its time.
_OVERLAPS = """
    with files as (
        select delivery, min(first) as first, max(last) + interval 1 second as last, bool_or(is_dump) as is_dump
        from spans group by 1
    )
    select 1 from spans as a join spans as b using (contract)
    where a.delivery <> b.delivery and a.first <= b.last and b.first <= a.last
    union all
    select 1 from files as a, files as b
    where a.delivery <> b.delivery and a.is_dump and a.first <= b.last and b.first <= a.last
"""


def staged(job: Job, day: date | None = None) -> str:
    """SQL for this import's rows."""
    return job.workspace.relation(ORDERS, [piece.path for piece in job.pieces if day in (piece.day, None)], arrival=1)


def write_day(job: Job, corrections: Corrections, day: date, *, is_changed: bool) -> None:
    """`is_changed` if rows of earlier imports may go or take other codes."""
    main, evening = (logs.day_file(job, ORDERS, day, part) for part in PARTS)
    pieces, earlier = [piece for piece in job.pieces if piece.day == day], logs.earlier(job, ORDERS, [day])
    rows = f"(from {staged(job, day)} union all from {earlier})"
    is_split = evening.exists() or logs.kept_file(job, evening).exists()
    starts = [piece.first for piece in pieces if piece.rows >= LONG_EVENING_ROWS]
    if not (is_split or (starts and max(starts) >= _evening_starts(job, day))):
        _write(job, corrections, main, rows, pieces)
        return
    split = _evening_starts(job, day)
    is_late = f"ts >= timestamp_ns '{split}'"
    is_changed = is_changed or (not is_split and job.workspace.count(f"{earlier} where {is_late}") > 0)
    for path, condition, own in (
        (main, f"not {is_late}", [piece for piece in pieces if piece.first < split]),
        (evening, is_late, [piece for piece in pieces if piece.last >= split]),
    ):
        if own or is_changed:
            _write(job, corrections, path, f"(from {rows} where {condition})", own)


def _evening_starts(job: Job, day: date) -> datetime:
    return datetime.combine(day, job.rules.timetable(day)["cut_off"]) + timedelta(minutes=10)


def _write(job: Job, corrections: Corrections, path: Path, rows: str, pieces: list[Piece]) -> None:
    workspace, kept = job.workspace, logs.kept_file(job, path)
    workspace.db.execute(f"create or replace view said as from {rows} where not {corrections.leaving(ORDERS, rows)}")
    workspace.db.execute(f"create or replace view orders as from {job.coded(ORDERS, 'said')}")
    workspace.db.execute(_SPANS)
    logs.warn_of_new_codes(job, "said")
    if is_plain := _is_plain(job):
        workspace.remove(kept)
    else:
        workspace.db.execute("create or replace table day_rows as from said")
        logs.merge_day(job, ORDERS)
        workspace.write(kept, ORDERS.schema, "from day_rows order by ts, delivery, from_row")
        _refuse_two_codes(job)
        _order_shared_instants(job)
        workspace.db.execute("create or replace view orders as from day")
        workspace.db.execute(_SPANS)
    contracts = [contract for (contract,) in workspace.rows("select distinct contract from spans")]
    is_as_read = is_plain and not workspace.count("spans where is_changed or snapshot_until is not null")
    if is_as_read and [(piece.rows, piece.is_in_order) for piece in pieces] == [(_size(job), True)]:
        workspace.take(path, pieces[0].path)
        job.report.written[path] = (pieces[0].rows, f" in {some_of(contracts)}")
    else:
        logs.write(job, ORDERS, path, f"from orders {_IN_ORDER}", contracts, _snapshot_warnings(job))


def _is_plain(job: Job) -> bool:
    """Whether there is nothing to merge: no row is deleted or comes twice, and no two files share a book's time."""
    deleted = f"select 1 from said as log where {job.is_deleted(ORDERS)} limit 1"
    if any(map(job.workspace.rows, (deleted, _OVERLAPS))):
        return False
    digests, passes = f"select hash({', '.join(ORDERS.key)}) as digest from orders", _size(job) // _KEYS_AT_ONCE + 1
    for part in range(passes):  # numpy sorts them in a fraction of the time that DuckDB takes to group them
        keys = np.sort(job.workspace.db.sql(f"{digests} where digest % {passes} = {part}").fetchnumpy()["digest"])
        if (keys[1:] == keys[:-1]).any():
            return False
    return True


def _size(job: Job) -> int:
    return int(job.workspace.rows("select coalesce(sum(size), 0) from spans")[0][0])


def _snapshot_warnings(job: Job) -> list[str]:
    snapshots = job.workspace.rows("select contract, max(snapshot_until) from spans group by 1")
    ends = [(contract, f"{time:%H:%M:%S}") for contract, time in snapshots if time]
    until = a_few(note("{contract} up to {time}", contract=contract, time=time) for contract, time in ends)
    warning = note(
        "On {day}, the log of {until} comes from a snapshot. "
        "Orders that ended before the recording began are missing, so presence until then is too low. "
        "For the whole day, withdraw it and import a log that begins before the session.",
        day=some_of(time.date() for _, time in snapshots if time),
        until=until,
    )
    return [warning] if until else []


def _order_shared_instants(job: Job) -> None:
    """Positions in different files do not compare, so an instant that two files share is put in an order that works."""
    job.workspace.db.execute("""
        update day set seq = shared.seq
        from (
            select rowid as place, min(seq) over instant - 1 + row_number() over (
                instant order by list_position(['add', 'fill', 'cancel'], action), deal_id, order_id
            ) as seq
            from day semi join (
                select ts, contract from day
                group by all having min(delivery) < max(delivery) and count(repl_rev) < count(*)
            ) using (ts, contract)
            window instant as (partition by ts, contract)
        ) as shared
        where day.rowid = shared.place
    """)


def _refuse_two_codes(job: Job) -> None:
    twice = job.workspace.rows("""
        with twins as (
            select order_id, epoch_ns(ts) // 1000000 as moment from day where action = 'add'
            group by order_id, moment, side, price, qty
            having count(*) > 1 and min(delivery) < max(delivery)
                and (bool_or(anonymous) or count(repl_rev) between 1 and count(*) - 1)
            order by order_id limit 1
        )
        select from_file, from_row, contract, order_id from day semi join twins using (order_id)
        where action = 'add' order by arrival, delivery
    """)
    if twice:
        (other_file, _, other_code, _), (file, row, code, order) = twice[0], twice[-1]
        cause = f"order {order} of {code} is also in {other_file} as {other_code}, so one contract has two codes"
        remedy = "Import only one of the files, or add an ISS answer or instrument table that lists both codes."
        raise InputError(Problem(file, cause, remedy, row))

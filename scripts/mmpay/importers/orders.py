"""Puts one date of `order_log` in order."""

from datetime import date

from mmpay.errors import InputError, Problem
from mmpay.importers.job import Job
from mmpay.importers.report import some_of


def finish(job: Job, day: date) -> tuple[str, list[str]]:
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
            having count(*) > 1 and min(arrival) < max(arrival)
                and (bool_or(anonymous) or count(repl_rev) between 1 and count(*) - 1)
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

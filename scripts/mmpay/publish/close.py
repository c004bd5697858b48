"""The close of the month before, which a month opens with unless positions are given, and is checked against."""

from datetime import date, timedelta
from pathlib import Path

from mmpay.database import Connection, connect, parquet, records, write_parquet
from mmpay.engine.request import PREVIOUS_CLOSE
from mmpay.publish.folder import OutputFolder
from mmpay.publish.revision import Revision


def month_before(month: str) -> str:
    return f"{date.fromisoformat(f'{month}-01') - timedelta(1):%Y-%m}"


def hand_over_close(folder: OutputFolder, month: str, into: Path) -> Path | None:
    """Write the close as the dbt source previous_close. None when the folder holds no position for it."""
    latest = next(reversed(folder.revisions(month)), None)
    with connect() as connection:
        _create_closes(connection, folder, month, latest)
        sql = """
            select
                section, contract, coalesce(now.qty, 0) as qty,
                if(exists (from stored), coalesce(stored.earlier_qty, 0), now.qty) as earlier_qty,
                coalesce(now.is_month_to_date, false) as is_month_to_date,
                coalesce(now.is_in_doubt, false) as is_in_doubt
            from now full join stored using (section, contract)
            order by all
        """
        if not records(connection, sql):
            return None
        write_parquet(connection, sql, into / PREVIOUS_CLOSE)
    return into / PREVIOUS_CLOSE


def restated_close(folder: OutputFolder, revision: Revision) -> list[str]:
    """One line per position that has been restated since `revision`, which now opens with another quantity."""
    with revision.connect() as connection:
        _create_closes(connection, folder, revision.month, revision)
        sql = """
            with opening as (
                select section, contract, arg_min(opening_qty, trading_day) as qty from perpetual_positions group by all
            )
            select section, contract, coalesce(now.qty, 0) as closed, coalesce(opening.qty, 0) as opened
            from now full join stored using (section, contract) full join opening using (section, contract)
            where
                closed != opened
                and not exists (from now where is_month_to_date)
                and if(exists (from stored), closed != coalesce(stored.qty, 0), exists (from now))
            order by all
        """
        rows = records(connection, sql)
    return [
        f"close of {month_before(revision.month)}: section {row['section']} now ends with {row['closed']:,} "
        f"{row['contract']}, and this month opens with {row['opened']:,}, so its margin is in doubt"
        for row in rows
    ]


def _create_closes(connection: Connection, folder: OutputFolder, month: str, revision: Revision | None) -> None:
    """Table `now` is the close as published. `stored` is the complete close that `revision` was computed with."""
    for table in ("now", "stored"):
        columns = "section varchar, contract varchar, qty bigint, earlier_qty bigint"
        connection.execute(f"create temp table {table} ({columns}, is_month_to_date boolean, is_in_doubt boolean)")
    if earlier := folder.revisions(month_before(month)):
        rows = parquet([earlier[-1].tables["closing_positions"]])
        connection.execute(f"insert into now by name select * exclude (month, next_month) from {rows}")
    if revision and revision.previous_close:
        connection.execute(
            f"insert into stored by name from {parquet([revision.previous_close])} where not is_month_to_date"
        )

"""The terminal summary of a published month."""

from itertools import groupby

from rich import box
from rich.table import Table

from mmpay import doubts
from mmpay.database import Connection, records
from mmpay.publish.close import month_before
from mmpay.publish.folder import OutputFolder
from mmpay.publish.run import Outcome
from mmpay.terminal import out
from mmpay.wording import PROVISIONAL, counted

_WARNINGS_SHOWN = 3


def print_summary(outcome: Outcome, folder: OutputFolder) -> None:
    revision = outcome.revision
    period = (
        f" (month to date, through {revision.manifest['through']})" if revision.manifest["is_month_to_date"] else ""
    )
    state = "published as" if outcome.is_new else "unchanged since"
    out.print(f"\n{revision.month}{period}: {state} revision {revision.number}")
    if outcome.is_new and (reused := len(revision.manifest["days_reused"])):
        out.print(f"Presence was reused for {counted(reused, 'unchanged Trading Day')}.")
    with revision.connect() as connection:
        if records(connection, "from periods where are_positions_carried"):
            out.print(f"No positions were given, so the month opens with the close of {month_before(revision.month)}.")
        out.print("\n".join(doubts.describe(connection)))
        _payouts(connection)
        _voided(connection)
        _close_to_voiding(connection)
        _margin(connection)
        _warnings(connection)
    out.print(f"\nTables:   {folder.database} and {folder.path / 'parquet'}")
    out.print(f"Overview: {folder.path / 'months' / revision.month / 'overview.html'}")


def _payouts(connection: Connection) -> None:
    rows = records(
        connection,
        """select agreement, maker, list(amount order by formula) as amounts, sum(amount) as total,
                  bool_or(is_provisional) as is_provisional, list(is_in_doubt order by formula) as in_doubt
           from payouts group by all order by agreement""",
    )
    if not rows:
        return
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, show_edge=False)
    for title in ("Agreement", "Maker"):
        table.add_column(title, overflow="fold")
    for title in ("Formula 1", "Formula 2", "Total, RUB"):
        table.add_column(title, justify="right", no_wrap=True)
    for row in rows:
        figures = zip(
            (*row["in_doubt"], any(row["in_doubt"])),
            (False, row["is_provisional"], row["is_provisional"]),
            (*row["amounts"], row["total"]),
            strict=True,
        )
        cells = (f"{'? ' * doubted}{'* ' * provisional}{amount:,.2f}" for doubted, provisional, amount in figures)
        table.add_row(row["agreement"], row["maker"], *cells)
    out.print()
    out.print(table, soft_wrap=False, crop=False)
    if any(any(row["in_doubt"]) for row in rows):
        out.print("? In doubt, as set out above.")
    if any(row["is_provisional"] for row in rows):
        out.print(f"* Provisional. {PROVISIONAL}")


def _voided(connection: Connection) -> None:
    rows = records(
        connection,
        """select agreement, void_reason, string_agg(distinct asset, ', ' order by asset) as assets,
                  string_agg(distinct q, ', ' order by q) as quanta
           from daily_indicators where is_voided group by all order by all""",
    )
    if rows:
        out.print("\nVoided")
    for row in rows:
        out.print(f"  {row['agreement']}: {row['assets']} in q={row['quanta']}, as {row['void_reason']}")


def _close_to_voiding(connection: Connection) -> None:
    sql = """from allowances anti join (from daily_indicators where is_voided) using (agreement, k, q)
             where is_month_to_date and misses_left = 0 order by all"""
    if rows := records(connection, sql):
        out.print("\nOne miss from voiding")
    for row in rows:
        expiry = f", i={row['i']}" if row["i"] else ""
        out.print(f"  {row['agreement']}: {row['asset']} (k={row['k']}{expiry}, q={row['q']})")


def _margin(connection: Connection) -> None:
    sql = """select contract, count(distinct section) as sections, sum(amount) as amount,
                    bool_or(is_in_doubt) as doubted
             from variation_margin group by 1 order by 1"""
    if rows := records(connection, sql):
        out.print("\nVariation margin received")
    for row in rows:
        note = f"net over {counted(row['sections'], 'section')}{', IN DOUBT' * row['doubted']}"
        out.print(f"  {row['contract']}: {row['amount']:,.2f} RUB, {note}")


def _warnings(connection: Connection) -> None:
    rows = records(connection, "from data_warnings where level = 'warning' order by all")
    if rows:
        out.print("\nWarnings (all are in the data_warnings table)")
    for warning, of_kind in groupby(rows, lambda row: row["warning"]):
        places: dict[str, list[str]] = {}
        for row in of_kind:
            place = " ".join(str(row[name]) for name in ("agreement", "contract", "trading_day") if row[name])
            places.setdefault(row["message"], []).append(place)
        for message, found in list(places.items())[:_WARNINGS_SHOWN]:
            more = f" and {len(found) - _WARNINGS_SHOWN} more" if len(found) > _WARNINGS_SHOWN else ""
            where = f" ({', '.join(found[:_WARNINGS_SHOWN])}{more})" if any(found) else ""
            out.print(f"  {warning}: {message}{where}")
        if len(places) > _WARNINGS_SHOWN:
            out.print(f"  {warning}: {len(places) - _WARNINGS_SHOWN} more")

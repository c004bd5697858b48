"""Works out `trades` from what the exchange's files say: each trade's moment, fees and order numbers.

What was said is kept in the hidden folder, so that later files can do better.
"""

from collections.abc import Iterator
from datetime import date, timedelta

from mmpay.errors import some_of
from mmpay.importers import logs, orders
from mmpay.importers.calendar import Calendar
from mmpay.importers.corrections import Corrections
from mmpay.importers.job import Job
from mmpay.importers.ledger import Entry
from mmpay.importers.stored import day_files
from mmpay.importers.tables import DAYS, DELETIONS, FEES, ORDERS, PRICES, TRADES
from mmpay.intake import layouts
from mmpay.language import N_
from mmpay.language.notes import counted_note, note

NO_TRADES = note(
    "An anonymous log shows the whole market as one section and has no fees, so no trades are made from it. "
    "Presence is the market's, and Formula 1 and traded volumes are zero unless trades come from another file."
)
_LONGEST_BREAK_DAYS = 14


def take_out(job: Job, corrections: Corrections) -> set[date]:
    """Load the dates whose trades may go or have new copies, less the trades that go, and say which they are."""
    workspace = job.workspace
    query = f"""
        select distinct ts::date from {logs.earlier(job, TRADES)}
        where trade_id in (select trade_id from new_trades) or delivery in (select delivery from rivalled)
    """
    loaded = {day for (day,) in workspace.rows(query)} if job.changed(TRADES) or corrections.entries else set()
    workspace.db.execute(f"insert into new_trades from {logs.earlier(job, TRADES, loaded)}")
    leaving = corrections.leaving(TRADES, "new_trades")
    workspace.db.execute(f"create table removed_trades as select trade_id from new_trades where {leaving}")
    workspace.db.execute(f"delete from new_trades where {leaving}")
    return loaded


def prepare(job: Job, calendar: Calendar, loaded: set[date], corrected: set[date]) -> list[date]:
    """Give each trade of this import, and of the dates that it changes, its moment. Says which dates to write.

    `corrected` has the dates from which orders may have gone.
    """
    workspace = job.workspace
    job.refuse_unknown_instruments(TRADES, "new_trades")
    changed = logs.changed_days(job, TRADES, *_changes(job, corrected))
    _load(job, changed, loaded)
    logs.warn_of_new_codes(job, "new_trades")
    if workspace.count("new_trades where timed_by is not null"):
        _time_reported_trades(job, calendar)
    _load(job, {day for (day,) in workspace.rows("select distinct ts::date from new_trades")}, loaded)
    return sorted(loaded)


def _load(job: Job, days: set[date], loaded: set[date]) -> None:
    job.workspace.db.execute(f"insert into new_trades from {logs.earlier(job, TRADES, days - loaded)}")
    loaded |= days


def _changes(job: Job, corrected: set[date]) -> Iterator[str]:
    if job.changed(FEES, DELETIONS):
        was_deleted = "repl_id in (select repl_id from changed_deletions where deleted_from = 'fees')"
        yield f"trade_id in (select trade_id from changed_fees union select trade_id from new_fees where {was_deleted})"
    if job.changed(ORDERS):
        yield f"timed_by is not null and trade_id in (select deal_id from {orders.staged(job)} where deal_id > 0)"
    if gone := ", ".join(f"date '{day}'" for day in corrected):
        yield f"timed_by = 'fill' and ts::date in ({gone})"
    if job.changed(PRICES, DAYS):
        yield "technical = 'transfer' or (timed_by = 'report' and cleared_on = reported_at::date and hour(ts) >= 18)"
    yield "addressed and contract in (select contract from perpetuals)"  # it may be an exit, or have ceased to be one


def _time_reported_trades(job: Job, calendar: Calendar) -> None:
    """By the gateway's copy of the trade, or else by its fill in the order log, or else by the report."""
    workspace, db = job.workspace, job.workspace.db
    db.execute(f"""
        create table reported as
        select
            trade_id, contract,
            arg_max(reported_at, (arrival, delivery)) as reported_at,
            arg_max(cleared_on, (arrival, delivery)) as cleared_on,
            list(buy_order_id) || list(sell_order_id) as orders,
            arg_max(ts, (arrival, repl_rev)) filter (timed_by is null) as by_gateway,
            bool_or(technical is null) as has_fill
        from {job.coded(TRADES, "new_trades")} group by all having count(timed_by) > 0
    """)
    db.execute("create table fills (deal_id bigint, order_id bigint, ts timestamp_ns)")
    dates = [day for (day,) in workspace.rows("select distinct reported_at::date from reported")]
    unmatched = "reported anti join fills on deal_id = trade_id where has_fill and by_gateway is null"
    for day in sorted({day - timedelta(n) for day in dates for n in range(_LONGEST_BREAK_DAYS + 1)}, reverse=True):
        paths = [path for part in orders.PARTS if (path := workspace.latest(logs.day_file(job, ORDERS, day, part)))]
        if paths and workspace.count(
            f"{unmatched} and reported_at::date - date '{day}' between 0 and {_LONGEST_BREAK_DAYS}"
        ):
            db.execute(f"""
                insert into fills select deal_id, order_id, ts from {workspace.relation(ORDERS, paths)}
                where deal_id in (select trade_id from {unmatched})
            """)
    db.execute(
        "create table eves as select unnest(?::date[]) as day, unnest(?::date[]) as eve",
        [dates, list(map(calendar.before, dates))],
    )
    # Trading after the cut-off belongs to the next clearing, so with its clearing's date it is of the evening before.
    db.execute(f"""
        create table moments as
        select
            trade_id, contract, any_value(by_gateway) as by_gateway, min(fills.ts) as by_fill,
            any_value(if(
                cleared_on = day and reported_at::time >= {job.rules.time_sql("cut_off", "eve")},
                eve + reported_at::time, reported_at
            ))::timestamp_ns as by_report
        from reported
        join eves on reported_at::date = day
        left join fills on deal_id = trade_id and day - fills.ts::date between 0 and {_LONGEST_BREAK_DAYS}
            and (list_contains(orders, order_id) or abs(date_diff('second', fills.ts::time, reported_at::time)) <= 1)
        group by all
    """)
    db.execute(f"""
        update new_trades set
            ts = coalesce(by_gateway, by_fill, by_report),
            timed_by = if(by_gateway is not null, 'gateway', if(by_fill is null, 'report', 'fill'))
        from (
            select place, moments.* from {job.coded(TRADES, "new_trades", with_place=True)}
            join moments using (trade_id, contract) where timed_by is not null
        )
        where rowid = place
    """)


def write_day(job: Job, day: date) -> None:
    workspace, path = job.workspace, logs.day_file(job, TRADES, day)
    workspace.db.execute("create or replace table day_rows as from new_trades where ts::date = ?", [day])
    logs.merge_day(job, TRADES)
    said = "from day_rows order by ts, delivery, from_row"
    workspace.write_or_remove(logs.kept_file(job, path), TRADES.schema, said)
    _drop_technical_trades(job)
    # Where a report lacks another firm's order number, one beside our own stands in and tells the active side.
    # If nothing marks that side, the two are equal, and a run doubts the trade if its fee counts.
    workspace.db.execute("""
        create or replace table priced as
        with stepped as (select *, coalesce(2 * buy_is_active::int - 1, 0) as step from day)
        select
            day.* replace (
                if(buy_section is null, null, coalesce(buy.fee, buy_charged, buy_estimate)) as buy_fee,
                if(sell_section is null, null, coalesce(sell.fee, sell_charged, sell_estimate)) as sell_fee,
                coalesce(buy_order_id, if(addressed, 0, sell_order_id + step), 0) as buy_order_id,
                coalesce(sell_order_id, if(addressed, 0, buy_order_id - step), 0) as sell_order_id,
                if(day.buy_order_id is null, 'buy', if(day.sell_order_id is null, 'sell', null)) as stand_in,
                nullif(timed_by, 'gateway') as timed_by
            ),
            not addressed and (
                (buy_section is not null and coalesce(buy.fee, buy_charged) is null)
                or (sell_section is not null and coalesce(sell.fee, sell_charged) is null)
            ) as is_estimated
        from stepped as day
        left join (from fees where side = 'buy') as buy on day.trade_id = buy.trade_id
        left join (from fees where side = 'sell') as sell on day.trade_id = sell.trade_id
    """)
    warnings = [*_warnings(job, day), *_price_transfers(job)]
    contracts = [contract for (contract,) in workspace.rows("select distinct contract from priced")]
    logs.write(job, TRADES, path, "from priced order by ts, trade_id, contract", contracts, warnings)


def _drop_technical_trades(job: Job) -> None:
    """An exit is an exercise, whether it is marked as one or just mirrors one. Only a perpetual's transfer matters."""
    job.workspace.db.execute(
        """
        delete from day where technical = 'exit' or (technical = 'transfer' and not list_contains(?, contract)) or (
            addressed and exists (
                select 1 from exercised join known_prices using (trading_day, contract)
                where not is_marked and clearing = 'evening' and contract = day.contract and price = day.price
                    and trading_day = (day.ts - interval 6 hour)::date and abs(qty) = day.qty
                    and section = if(qty > 0, sell_section, buy_section)
            )
        )
        """,
        [list(job.rules.perpetuals)],
    )


def _warnings(job: Job, day: date) -> Iterator[str]:
    for condition, warning in {
        "is_estimated": N_(
            "The fees of {trades} on {day} are user_deal's estimates, not the fees charged, so Formula 1 may be off. "
            "Import adjusted_fee or f04 to replace them."
        ),
        "not addressed and buy_is_active <> (buy_order_id > sell_order_id)": N_(
            "For {trades} on {day}, the exchange marks one side as active and the order numbers the other, as with an "
            "iceberg's later slices. A run goes by the numbers, so the exchange's Formula 1 may differ. "
            "Compare the payment with `mmpay reconcile`."
        ),
        f"timed_by = 'report' and cleared_on is null and ts::time >= {job.rules.time_sql('cut_off', 'ts::date')}": N_(
            "The report's date is taken as the calendar date of {trades} on {day} in the evening, which may be a "
            "Trading Day late. Import fordlog or oordlog, or a report with DATE_CLR, to settle it."
        ),
    }.items():
        if count := job.workspace.count(f"priced where {condition}"):
            yield note(warning, trades=counted_note("{n} trade", "{n} trades", count), day=day)


def _price_transfers(job: Job) -> Iterator[str]:
    """A position that changes hands at price 0 keeps its base, the last clearing's price, and so makes no margin."""
    starts = (job.rules.time_sql(name, "trading_day") for name in ("intraday_clearing_from", "cut_off"))
    job.workspace.db.execute(f"""
        update priced set price = (
            select arg_max(price, starts_at) from (
                select *, trading_day + if(clearing = 'intraday', {", ".join(starts)}) as starts_at from known_prices
            )
            where contract = priced.contract and starts_at <= priced.ts
                and priced.ts::date - trading_day <= {_LONGEST_BREAK_DAYS}
        )
        where technical = 'transfer'
    """)
    transfers = job.workspace.rows("select trade_id, price from priced where technical = 'transfer'")
    if priced := some_of(f"{trade} at {price.normalize():f}" for trade, price in transfers if price is not None):
        job.report.warn(f"A transfer at price 0 makes no margin, so it is entered at the last price: trade {priced}.")
    if unpriced := some_of(trade for trade, price in transfers if price is None):
        yield note(
            "Trade {trade} is a transfer at price 0. It needs the last settlement price before it: import that.",
            trade=unpriced,
        )


def write_empty(job: Job, entries: list[Entry], *, has_read_a_list: bool) -> None:
    """A run needs `trades`, so an empty list or an anonymous log brings an empty file, until real trades come."""
    workspace, folder = job.workspace, job.workspace.data / TRADES.name
    path = folder / "imported-none.parquet"
    if is_anonymous := bool(workspace.rows(f"select 1 from {orders.staged(job)} where anonymous limit 1")):
        job.report.warn(NO_TRADES)
    has_trades = any(
        map(workspace.latest, [*day_files(folder), *(p for p in job.report.written if p.parent == folder)])
    )
    has_list = has_read_a_list or any("trades" in entry.holds for entry in entries)
    if has_trades or not (has_list or any("orders" in entry.holds for entry in entries)):
        workspace.remove(path)
    elif is_anonymous or (has_list and not path.exists()):
        job.set_aside(path, layouts.TRADES.schema, "from new_trades limit 0", [NO_TRADES] if is_anonymous else [])

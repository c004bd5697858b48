"""Works out `trades` from what the exchange's files say: each trade's moment, fees and order numbers.

A file of an earlier import keeps what was said beside what was worked out, so that later files can do better.
"""

from collections.abc import Iterator
from datetime import date

from mmpay.importers import logs
from mmpay.importers.job import Job
from mmpay.importers.prices import Calendar
from mmpay.importers.report import some_of
from mmpay.importers.tables import DELETIONS, FEES, ORDERS, PRICES, TRADES
from mmpay.intake import layouts
from mmpay.wording import counted

NO_TRADES = (
    "An anonymous log shows the whole market as one section and has no fees, so no trades are made from it. "
    "Presence is the market's, and Formula 1 and traded volumes are zero unless trades come from another file."
)
_LONGEST_BREAK_DAYS = 14

_AS_SAID = """
    update {} set
        buy_order_id = if(stand_in = 'buy', null, nullif(buy_order_id, 0)),
        sell_order_id = if(stand_in = 'sell', null, nullif(sell_order_id, 0)),
        price = if(technical = 'transfer', 0, price)
    where arrival = 0
"""
_FILLS = "insert into fills select deal_id, order_id, ts from {} semi join reported on deal_id = trade_id"


def prepare(job: Job, calendar: Calendar) -> dict[date, bool]:
    """Give each new trade its moment. Says which dates to write, and whether each one's earlier file is still to read.

    A reported trade may move to another date, so the earlier files that this import changes are read here.
    """
    workspace = job.workspace
    job.refuse_unknown_instruments(TRADES)
    loaded = logs.changed_days(job, TRADES, *_changes(job))
    for day in loaded:
        workspace.load("new_trades", TRADES, logs.day_file(job, TRADES, day))
    if workspace.count("new_trades where timed_by is not null"):
        _time_reported_trades(job, calendar)
    return {day: day not in loaded for day in sorted(loaded | logs.new_days(job, TRADES))}


def _changes(job: Job) -> Iterator[logs.Change]:
    if job.brought(TRADES):
        yield ["trade_id"], "trade_id in (select trade_id from new_trades)"
    if job.brought(FEES, DELETIONS):
        job.settle(FEES)
        yield (
            ["trade_id"],
            f"trade_id in (select trade_id from fees as log where arrival > 0 or {job.is_deleted(FEES)})",
        )
    if job.brought(ORDERS):
        yield ["trade_id", "timed_by"], "timed_by is not null and trade_id in (select deal_id from new_order_log)"
    if job.brought(PRICES):
        yield ["timed_by", "technical"], "timed_by = 'report' or technical = 'transfer'"
    if job.workspace.count("exercised"):
        yield ["ts", "addressed"], "addressed and (ts - interval 6 hour)::date in (select trading_day from exercised)"


def _time_reported_trades(job: Job, calendar: Calendar) -> None:
    """By the gateway's copy of the trade, or else by its fill in the order log, or else by the report."""
    workspace, db = job.workspace, job.workspace.db
    db.execute(f"""
        create table reported as
        select
            trade_id, contract,
            arg_max(reported_at, arrival) as reported_at, arg_max(cleared_on, arrival) as cleared_on,
            list(buy_order_id) || list(sell_order_id) as orders,
            min(ts) filter (timed_by is null) as by_gateway,
            min(ts) filter (timed_by = 'fill') as by_earlier_fill,
            bool_or(arrival > 0 and technical is null) as is_new
        from {job.coded(TRADES, "new_trades")} group by all having count(timed_by) > 0
    """)
    db.execute("create table fills (deal_id bigint, order_id bigint, ts timestamp_ns)")
    db.execute(_FILLS.format("new_order_log"))
    unmatched = (
        "reported anti join fills on deal_id = trade_id where is_new and coalesce(by_gateway, by_earlier_fill) is null"
    )
    for day, path in reversed(logs.earlier_files(workspace.data, ORDERS).items()):
        if workspace.count(f"{unmatched} and reported_at::date - date '{day}' between 0 and {_LONGEST_BREAK_DAYS}"):
            older = "(from batch where deal_id not in (select deal_id from fills))"
            workspace.scan(path, ["deal_id", "order_id", "ts"], _FILLS.format(older))
    dates = [day for (day,) in workspace.rows("select distinct reported_at::date from reported")]
    db.execute(
        "create table eves as select unnest(?) as day, unnest(?) as eve", [dates, list(map(calendar.before, dates))]
    )
    # Trading after the cut-off belongs to the next clearing, so with its clearing's date it is of the evening before.
    db.execute(f"""
        create table moments as
        select
            trade_id, contract, any_value(by_gateway) as by_gateway,
            coalesce(min(fills.ts), any_value(by_earlier_fill)) as by_fill,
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
    logs.warn_of_new_codes(job, "new_trades")
    db.execute(f"""
        create or replace table new_trades as
        select log.* replace (
            coalesce(if(timed_by is null, ts, null), by_gateway, by_fill, by_report) as ts,
            if(timed_by is null or by_gateway is not null, null, if(by_fill is null, 'report', 'fill')) as timed_by
        )
        from {job.coded(TRADES, "new_trades")} as log left join moments using (trade_id, contract)
    """)


def write_day(job: Job, day: date, *, with_earlier: bool) -> None:
    logs.gather_day(job, TRADES, day, with_earlier=with_earlier)
    job.workspace.db.execute(_AS_SAID.format("day_rows"))
    logs.write_day(job, TRADES, day, _finish)


def _finish(job: Job, day: date) -> tuple[str, list[str]]:
    _drop_technical_trades(job)
    job.settle(FEES)
    # A number beside our own stands in for another firm's, where a report has none but marks the active side.
    job.workspace.db.execute(f"""
        create or replace table priced as
        with charged as (from fees as log where not {job.is_deleted(FEES)})
        select
            day.* replace (
                if(buy_section is null, null, coalesce(buy.fee, buy_charged, buy_estimate)) as buy_fee,
                if(sell_section is null, null, coalesce(sell.fee, sell_charged, sell_estimate)) as sell_fee,
                coalesce(buy_order_id, if(addressed, 0, sell_order_id + if(buy_is_active, 1, -1))) as buy_order_id,
                coalesce(sell_order_id, if(addressed, 0, buy_order_id + if(buy_is_active, -1, 1))) as sell_order_id,
                case when day.buy_order_id is null then 'buy' when day.sell_order_id is null then 'sell' end as stand_in
            ),
            not addressed and (
                (buy_section is not null and coalesce(buy.fee, buy_charged) is null)
                or (sell_section is not null and coalesce(sell.fee, sell_charged) is null)
            ) as is_estimated
        from day
        left join (from charged where side = 'buy') as buy on day.trade_id = buy.trade_id
        left join (from charged where side = 'sell') as sell on day.trade_id = sell.trade_id
    """)
    return "from priced order by ts, trade_id, contract", [*_warnings(job, day), *_price_transfers(job)]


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
        "is_estimated": (
            "The fees of {} are user_deal's estimates, not the fees charged, so Formula 1 may be off. "
            "Import adjusted_fee or f04 to replace them."
        ),
        "not addressed and buy_is_active <> (buy_order_id > sell_order_id)": (
            "For {}, the exchange marks one side as active and the order numbers the other, as with an iceberg's "
            "later slices. A run goes by the numbers, so the exchange's Formula 1 may differ."
        ),
        f"timed_by = 'report' and cleared_on is null and ts::time >= {job.rules.time_sql('cut_off', 'ts::date')}": (
            "The report's date is taken as the calendar date of {} in the evening, which may be a Trading Day late. "
            "Import fordlog or oordlog, or a report with DATE_CLR, to settle it."
        ),
    }.items():
        if count := job.workspace.count(f"priced where {condition}"):
            yield warning.format(f"{counted(count, 'trade')} on {day}")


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
        yield f"A transfer at price 0 makes no margin, so it is entered at the last settlement price: trade {priced}."
    if unpriced := some_of(trade for trade, price in transfers if price is None):
        yield f"Trade {unpriced} is a transfer at price 0. It needs the last settlement price before it: import that."


def write_empty(job: Job, *, has_read_a_list: bool) -> None:
    """A run needs `trades`, so an empty list or an anonymous log brings an empty file, until real trades come."""
    path = job.workspace.data / TRADES.name / "imported-none.parquet"
    is_anonymous = bool(job.workspace.rows("select 1 from new_order_log where anonymous limit 1"))
    if is_anonymous:
        job.report.warn(NO_TRADES)
    if job.brought(TRADES) or logs.earlier_files(job.workspace.data, TRADES):
        job.workspace.remove(path)
    elif is_anonymous or has_read_a_list:
        job.set_aside(path, layouts.TRADES.schema, "from new_trades", [NO_TRADES] if is_anonymous else [])

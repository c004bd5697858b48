"""Writes `settlement_prices` and `calendar`."""

from collections import defaultdict
from collections.abc import Iterator

from mmpay.errors import some_of
from mmpay.importers.calendar import Calendar, dates_from
from mmpay.importers.job import Job
from mmpay.importers.tables import DAYS
from mmpay.intake import layouts
from mmpay.language.notes import joined, note


def gather_prices(job: Job) -> None:
    """Make the table `known_prices`, of the imported prices and the user's own, which come first."""
    job.workspace.db.execute(f"""
        create table known_prices as
        select distinct on (trading_day, contract, clearing) * exclude (is_own) from (
            select ts::date as trading_day, contract, clearing, price, swap_rate, true as is_own
            from {job.own(layouts.SETTLEMENT_PRICES)} where price is not null
            union all select trading_day, contract, clearing, price, swap_rate, false from prices
        )
        order by trading_day, contract, clearing, is_own desc, price
    """)


def write_prices(job: Job, warnings: list[str]) -> None:
    """The table `implied_rates` has swap rates for days that lack a published one."""
    clearings = job.workspace.rows("select distinct trading_day, clearing from prices")
    job.workspace.db.execute("create table published (trading_day date, clearing text, ts timestamp_ns)")
    for day, name in clearings:
        job.workspace.db.execute(
            "insert into published values (?, ?, ?)", [day, name, job.rules.published_at(day, name)]
        )
    query = """
        select *, null as adjusted_price from (
            select prices.* replace (coalesce(swap_rate, rate) as swap_rate), ts
            from prices join published using (trading_day, clearing)
            left join implied_rates using (trading_day, contract, clearing)
            where ts is not null
        )
    """
    job.write(layouts.SETTLEMENT_PRICES, query, "contract, clearing, ts::date", [*_missing_pages(job), *warnings])
    lacking = job.workspace.rows("""
        select trading_day from new_prices where arrival > 0
        except select trading_day from known_prices where clearing = 'intraday'
    """)
    if days := some_of(day for (day,) in lacking if job.rules.published_at(day, "intraday")):
        job.report.warn(
            f"There are no intraday prices (SETTLEPRICEDAY) for {days}, and futures limits need them. "
            "Import the report f07, or add them to settlement_prices in a file of your own."
        )


def _missing_pages(job: Job) -> Iterator[str]:
    histories: dict[tuple[object, int], list[range]] = defaultdict(list)
    # A page of one row has one date and one contract, so it goes last and joins the history that it fits.
    for day, code, total, skipped, size in job.workspace.rows(
        "select tradedate, secid, total, skipped, size from pages where size > 0 order by size = 1, 1, 2"
    ):
        name = code if day is None or (size == 1 and (code, total) in histories) else day
        histories[name, total].append(range(skipped, skipped + size))
    for (name, total), pages in histories.items():
        reached, gaps = 0, []
        for page in (*sorted(pages, key=lambda page: page.start), range(total, total)):
            if page.start > reached:
                gaps.append(
                    note("rows {first} to {last} (start={start})", first=reached + 1, last=page.start, start=reached)
                )
            reached = max(reached, page.stop)
        if gaps:
            history = note("The ISS history of {name}", name=name) if name else note("An ISS history")
            yield note(
                "{history} has {total} rows, and a page is missing: {gaps}. Import it too.",
                history=history,
                total=total,
                gaps=joined(gaps, ", "),
            )


def known_calendar(job: Job) -> Calendar:
    """Also makes the table `dates`, of the ISS calendars and, where the user has none, the days that have prices."""
    workspace, own = job.workspace, job.own(layouts.CALENDAR)
    has_own = workspace.count(f"{own} where expect_no_orders is not true") > 0
    workspace.db.execute(f"""
        create or replace table dates as
        select day, arg_max(is_trading_day, (arrival > 0, delivery)) as is_trading_day, true as is_listed
        from new_days group by day
        union select day, true, false from (
            select trading_day as day from new_prices union select ts::date from {job.own(layouts.SETTLEMENT_PRICES)}
        )
        where not {has_own} and day is not null and day not in (select day from new_days)
    """)
    own_days = {day for (day,) in workspace.rows(f"select trading_day from {own} where trading_day is not null")}
    dates = workspace.rows("select day, is_trading_day from dates")
    days_off = {day for day, is_trading_day in dates if not is_trading_day}
    return Calendar(own_days | {day for day, is_trading_day in dates if is_trading_day}, days_off)


def write_calendar(job: Job, calendar: Calendar) -> None:
    """A weekday that is left out stores no warning, as a run has its own rule for it."""
    job.write(layouts.DAYS_OFF, "select day from days where not is_trading_day")
    job.write(layouts.CALENDAR, "select day as trading_day, null as expect_no_orders from dates where is_trading_day")
    gaps = job.workspace.rows("""
        select day + 1, next_day - 1, is_listed and next_is_listed
        from (select *, lead(day) over later as next_day, lead(is_listed) over later as next_is_listed from dates
              window later as (order by day))
        where next_day > day + 1
    """)
    if job.changed(DAYS) and (spans := some_of(f"{first} to {last}" for first, last, is_between in gaps if is_between)):
        job.report.warn(f"No calendar covers {spans}, so a run finds no Trading Day there. Import one that does.")
    between = (day for first, last, is_between in gaps if not is_between for day in dates_from(first, last))
    if lacking := some_of(day for day in between if day not in calendar.days and calendar.may_trade(day)):
        job.report.warn(
            f"The calendar is made from the days that have settlement prices, and these weekdays have none: {lacking}. "
            "A run will be in doubt until you import their reports, or an ISS calendar that shows them to be days off."
        )

"""A hand-made week that ends on Monday 7 July 2025, a day that its calendar does not list yet."""

from mmpay.database import connect
from mmpay.outlook.day import read_outlook
from support.month import SECOND, Month, ns
from support.rerun import rerun

EARLIER, TODAY = ["2025-07-01", "2025-07-02", "2025-07-03", "2025-07-04"], "2025-07-07"
AFTERNOON = f"{TODAY}T15:00"
SERIES = "2025-07-16"

# RGBI's q=2 lasts 31,800 s. That leaves 7,950 s to spare at 75%, and 4,770 s at 85%.
AWAY_BEFORE_THREE = {
    "at-full": 4770 * SECOND,
    "halfway": 6360 * SECOND,
    "before-warning": 7049 * SECOND,
    "at-warning": 7050 * SECOND,
    "at-minimum": 7950 * SECOND,
    "lost": 7950 * SECOND + 1,
}


def look(folder, inputs, moment, day, warn=15):
    built = rerun(folder, day[:7], inputs, through=day, moment_ns=ns(moment))
    with connect(built.database) as connection:
        return read_outlook(connection, ns(moment), warn)


def week():
    month = Month("2025-06-30", *EARLIER)
    rgbi, near, far = (month.future(*one) for one in [("RGBI", "2025-09-01"), ("UINR", "2025-07-11"), ("UINR", SERIES)])
    for day in ["2025-06-30", *EARLIER]:
        for contract in (rgbi, near, far):
            month.price(contract, f"{day}T14:05", 10000)
    for day in EARLIER:
        for holds in ("futures_orders", "futures_trades"):
            month.add("deliveries", trading_day=day, holds=holds)
    _bonds(month, rgbi)
    _rupees(month, near)
    _options(month)
    return month


def _bonds(month, contract):
    """The limit of q=2 is 35."""
    misses = {"last-miss": 3, "voided": 4}
    for name in ["steady", "late-pause", "=wide <b>", *AWAY_BEFORE_THREE, *misses]:
        month.agreement(name, "rgbi_futures")
        for n, day in enumerate(EARLIER):
            end = "10:00" if n < misses.get(name, 0) else "18:49:59"
            month.quote(name, contract, f"{day}T09:00", f"{day}T{end}", 9990, 10025, 100)
        ends = {"steady": ns(f"{TODAY}T18:49:59"), "late-pause": ns(f"{TODAY}T16:40")}
        away = AWAY_BEFORE_THREE.get(name, 7500 * SECOND)
        month.quote(name, contract, f"{TODAY}T09:00", ends.get(name, ns(AFTERNOON) - away), 9990, 10025, 100)
    month.quote("=wide <b>", contract, ns(AFTERNOON) - 7500 * SECOND, f"{TODAY}T18:00", 9990, 10026, 100)
    month.quote("late-pause", contract, f"{TODAY}T18:40", f"{TODAY}T18:45", 9990, 10025, 100)
    month.deal(f"{TODAY}T11:00", contract, "steady", price=10000, fee=100)
    # The last fill, whose trade has yet to come.
    _, trade = month.deal(f"{TODAY}T14:50", contract, "steady", price=10000)
    trade["ts"] = f"{TODAY}T15:00:01"


def _rupees(month, contract):
    """Only Monday is owed, and its evening is Friday's."""
    month.agreement("evening", "currency_futures", 8, valid_from=TODAY)
    month.quote("evening", contract, "2025-07-04T19:20", "2025-07-04T23:50", 9999, 10000, 200)


def _options(month):
    """The central strike rises at 14:00, and nobody quotes the new top strike. No miss is allowed."""
    month.rule("instruments", {"programme": "premium_options", "k": 4}, misses_allowed=0)
    month.options("ALRS", SERIES, range(25, 85, 5), "2025-07-04T10:00", vega=None)
    month.series("ALRS", SERIES, "2025-07-04T10:00", 50, 5, 50)
    month.series("ALRS", SERIES, f"{TODAY}T14:00", 55, 5, 55)
    month.agreement("ladder", "premium_options", 4, valid_from=TODAY)
    for kind in ("call", "put"):
        for strike in range(25, 80, 5):
            month.quote("ladder", f"ALRS-{SERIES}-{kind}-{strike}", f"{TODAY}T09:55", f"{TODAY}T18:49", 5, "5.25", 600)
    month.deal(f"{TODAY}T11:00", f"ALRS-{SERIES}-call-50", "ladder", price=5, fee=40)

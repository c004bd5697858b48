"""Hand-made options. 16 April 2025 is a third Wednesday; holidays move the expiries of 29 April and 22 May."""

import itertools
from decimal import Decimal

from support.month import SECOND, Month, ns

DAYS = [f"2025-04-{day}" for day in (14, 15, 16, 17, 18, 21, 22, 23)]
WEEKLY, MONTHLY = ["2025-04-23", "2025-04-29"], ["2025-04-16", "2025-05-22"]
SINCE = "2025-03-31T10:00"
QUANTUM = 31800 * SECOND


def quote_all(month, section, asset, expiries, day, spread, strikes, start="09:00", short=None):
    """Quote every strike to 18:50. `short` = (kind, strike, nanoseconds from 10:00) ends one contract early."""
    for expiry, kind, strike in itertools.product(expiries, ("call", "put"), strikes):
        end = ns(f"{day}T18:50")
        if short and (expiry, kind, strike) == (expiries[0], *short[:2]):
            end = ns(f"{day}T10:00") + short[2]
        month.quote(section, f"{asset}-{expiry}-{kind}-{strike}", f"{day}T{start}", end, 5, 5 + Decimal(spread), 600)


def april():
    month = Month("2025-03-31", *DAYS)
    for asset, expiry in itertools.product(("ALRS", "LKOH", "CHMF"), WEEKLY + MONTHLY):
        month.options(asset, expiry, range(25, 80, 5), SINCE)
        month.series(asset, expiry, SINCE, 50, 5, "50.5" if asset == "ALRS" and expiry in WEEKLY else 100)
    near, far = range(35, 70, 5), range(25, 80, 5)

    month.agreement("ladder", "premium_options", 3)
    month.series("ALRS", WEEKLY[0], "2025-04-15T14:25", 55, 5, "50.5")
    month.series("ALRS", WEEKLY[0], "2025-04-15T20:00", 50, 5, "50.5")
    short = {"2025-04-17": ("put", 50, QUANTUM * 749 // 1000), "2025-04-18": ("put", 50, QUANTUM * 3 // 4)}
    for day in DAYS:
        quote_all(month, "ladder", "ALRS", WEEKLY, day, "0.51", near, short=short.get(day))
    for day in short:
        month.trade(f"{day}T11:00", "ALRS-2025-04-23-call-50", "ladder", None, fee=100)
    month.trade("2025-04-18T11:00", "ALRS-2025-04-23-call-75", "ladder", None, fee=9)
    month.add("option_greeks", ts="2025-04-23T09:00", contract="ALRS-2025-04-23-call-50", iv=0.4, vega=0.02)

    for name, spread in {"leader": "0.01", "tie1": "0.5", "tie2": "0.5", "last": "1"}.items():
        month.agreement(name, "premium_options", 4)
        for n, day in enumerate(DAYS):
            missing = ("call", 50, QUANTUM // 2) if name == "leader" and n < 6 else None
            quote_all(month, name, "ALRS", [MONTHLY[day > MONTHLY[0]]], day, spread, far, short=missing)

    for name in ("daytime", "rival"):
        month.agreement(name, "premium_options", 9)
        for day in DAYS:
            quote_all(month, name, "LKOH", WEEKLY, day, "0.25", near)
    for buyer, seller, qty in (("daytime", "rival", 50), ("daytime", None, 30), ("stranger", "rival", 20)):
        month.trade("2025-04-14T12:00", "LKOH-2025-04-29-put-25", buyer, seller, qty)

    month.agreement("own-logs", "premium_options", 5)
    month.add("places", month="2025-04", agreement="own-logs", k=5, quanta="2", place=2)
    for day in DAYS:
        quote_all(month, "own-logs", "CHMF", WEEKLY, day, "0.5", near)
    return month

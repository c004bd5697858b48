"""A hand-made March 2026 of perpetual futures, with no agreement and no order log."""

import random
from decimal import Decimal

from support.month import Month

# SBERF settles at 200 throughout, so L1 = 0.1 and L2 = 0.3. This is its D on each day of the month.
DEVIATIONS = {12: "0.05", 13: "-0.05", 16: "0.25", 17: "-0.25", 18: "0.9", 19: "-0.9", 20: "0.10005", 23: "-0.10005"}
DAYS = [f"2026-03-{day}" for day in [*DEVIATIONS, 31]]
CROWD = [f"P{n}" for n in range(5)]


def market(month, days, rng):
    for contract, asset in (("SBERF", "SBER"), ("GAZPF", "GAZP")):
        month.add("contracts", contract=contract, asset=asset, kind="perpetual", expiry="2100-01-01", tick="0.01")
        month.add("funding_parameters", valid_from="2026-01-01", contract=contract, k1_pct="0.05", k2_pct="0.15")
    for day in days:
        for clearing, time in (("intraday", "14:05"), ("evening", "18:55")):
            published = {"swap_rate": "0.07"} if (day, clearing) == ("2026-03-31", "evening") else {}
            month.price("SBERF", f"{day}T{time}", 201 if clearing == "intraday" else 200, clearing, **published)
            month.price("GAZPF", f"{day}T{time}", Decimal(rng.randrange(12000, 13000)) / 100, clearing)
        deviation = Decimal(DEVIATIONS.get(int(day[-2:]), 0))
        ignored = ["09:59", "18:40", "12:00", *(["14:00", "14:04"] if day < "2026-03-23" else [])]
        for time in ["10:00", "14:05", "18:39", *ignored]:
            row = {"ts": f"{day}T{time}", "underlying_price": 200, "auction": time == "12:00"}
            month.add(
                "minute_prices", contract="SBERF", contract_price=250 if time in ignored else 200 + deviation, **row
            )
            month.add(
                "minute_prices", contract="GAZPF", contract_price=Decimal(rng.randrange(19950, 20050)) / 100, **row
            )


def march():
    rng, month = random.Random(3), Month("2026-02-27", *DAYS)
    market(month, ["2026-02-27", *DAYS], rng)
    for asset in ("SBER", "GAZP"):
        month.add("dividends", asset=asset, record_date="2026-03-15", amount="10.37")
    month.add("dividends", asset="SBER", record_date="2026-03-13", amount="10.37")  # the same, as the gateway dates it
    for section, qty in {"long": 3, "short": -3, "evening": 0, "morning": 0}.items():
        month.add("positions", month="2026-03", section=section, contract="SBERF", qty=qty)
    month.trade("2026-03-12T20:00", "SBERF", "evening", None, 2, 200)
    month.trade("2026-03-13T10:30", "SBERF", "morning", "evening", 2, "200.5", addressed=True)
    month.trade("2026-03-23T11:00", "SBERF", None, "morning", 2, 202)
    month.add("contracts", contract="SBRF-6.26", asset="SBRF", kind="future", expiry="2026-06-18", tick=1)
    exercise = {"section": "long", "contract": "SBERF", "qty": 1, "into_contract": "SBRF-6.26"}
    month.add("exercises", trading_day="2026-03-23", **exercise)

    for section, qty in zip(CROWD, (7, -3, -4, 11, -11), strict=True):
        month.add("positions", month="2026-03", section=section, contract="GAZPF", qty=qty)
    for _ in range(300):
        ts = f"{rng.choice(DAYS)}T{rng.randrange(9, 23):02}:{rng.randrange(60):02}"
        month.trade(
            ts, "GAZPF", *rng.choices(CROWD, k=2), rng.randint(1, 50), Decimal(rng.randrange(12000, 13000)) / 100
        )
    return month

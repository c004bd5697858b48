"""Three small firms of April 2025, each with a market of its own, so that hundreds of copies fit in one month.

They are made so that every column matters: presence lies between the thresholds, and quotes lie near the limits.
Every name of a copy holds its `mark`.
"""

import itertools
import math
from decimal import Decimal
from functools import cache

from support.month import Month

BEFORE, DAYS = "2025-03-31", ["2025-04-01", "2025-04-02", "2025-04-03"]
CALENDAR = [BEFORE, *DAYS, "2025-04-04", "2025-04-07", "2025-04-08"]
MARK = "QBBB"  # of the originals
ASSET, SECTION, AGREEMENT, PROGRAMME = f"A{MARK}", f"AS{MARK}", f"AG{MARK}", f"a{MARK}".lower()


def _programme(month, like, asset_like, **instrument):
    """A programme of the firm's own with one instrument, which owes the daytime quantum."""
    month.rule("programmes", {"programme": like}, programme=PROGRAMME)
    month.rule("quanta", {"programme": like, "q": 2}, programme=PROGRAMME)
    month.rule("instruments", {"programme": like, "k": asset_like}, programme=PROGRAMME, k=1, asset=ASSET, **instrument)
    terms = {"maker": f"AM{MARK}", "client": f"AC{MARK}", "valid_from": DAYS[0], "valid_to": DAYS[-1]}
    month.agreement(AGREEMENT, PROGRAMME, 1, section=SECTION, **terms)


def _deal(month, ts, contract, side, price, qty, fee, addressed=False):
    """A buy is active and a sale is passive."""
    order, other = 1000 + len(month.rows["order_log"]), 500 if side == "buy" else 9000
    for action in ("add", "fill"):
        month.event(ts, SECTION, contract, order, action, side, price, qty, addressed=addressed)
    ours, theirs = ("buy", "sell") if side == "buy" else ("sell", "buy")
    sides = {f"{ours}_order_id": order, f"{ours}_section": SECTION, f"{ours}_fee": fee, f"{theirs}_order_id": other}
    month.add("trades", trade_id=order, ts=ts, contract=contract, price=price, qty=qty, addressed=addressed, **sides)


def _futures():
    """The limit is 0.35% of a price that rises each day. `wide` is within it only once that day's price is out."""
    month = Month()
    _programme(month, "rgbi_futures", 1, passive_share="0.5", short_code="")
    month.rule("futures_obligations", {"programme": "rgbi_futures", "q": 2}, programme=PROGRAMME)
    near, far = f"{ASSET}-4.25", f"{ASSET}-6.25"
    for contract, expiry, time in ((near, DAYS[1], "14:00"), (far, "2025-06-02", None)):
        month.add("contracts", contract=contract, asset=ASSET, kind="future", expiry=expiry, tick=1, expiry_time=time)
        for n, day in enumerate([BEFORE, *DAYS]):
            month.price(contract, f"{day}T14:05", 10000 + 400 * n)
            month.price(contract, f"{day}T18:55", 9900 + 400 * n, "evening")
    for day, contract, wide in zip(DAYS, (near, near, far), (36, 37, 39), strict=True):
        spells = [("10:00", "12:10", 20), ("12:10", "13:00", wide), ("13:00", "14:30", 20), ("14:30", "18:10", wide)]
        for start, end, spread in spells[: 3 if day == DAYS[1] else 4]:
            month.quote(SECTION, contract, f"{day}T{start}", f"{day}T{end}", 10400, 10400 + spread, 100)
        _deal(month, f"{day}T11:00", contract, "buy", 10400, 200, 100)
        _deal(month, f"{day}T13:30", contract, "sell", 10420, 300, 40)
        _deal(month, f"{day}T13:40", contract, "sell", 10420, 100, 7, addressed=True)
    month.add("published_limits", ts=f"{DAYS[2]}T12:30", section=SECTION, contract=far, spread_limit=45)
    return month


def _vega(price, strike, days):
    years = days / 365
    d1 = (math.log(price / strike) + 0.3**2 * years / 2) / (0.3 * math.sqrt(years))
    return price * math.exp(-(d1**2) / 2) / math.sqrt(2 * math.pi) * math.sqrt(years) / 100


def _options():
    """Two slots, whose central strike moves at 14:00. A spread of 0.55 is within the limit's IV branch alone."""
    month = Month()
    _programme(month, "premium_options", 12)
    like = {"programme": "premium_options", "k": 12}
    terms = {"ladder": PROGRAMME, "min_size": 100, "a": "0.07", "b_pct": "0.3"}
    month.rule("option_obligations", like | {"q": 2}, programme=PROGRAMME, k=1, **terms)
    month.rule("prizes", like | {"quanta": 2}, programme=PROGRAMME, k=1)
    for kind, offset in (("call", 0), ("put", 1)):
        slot = {"ladder": "monthly", "option_type": kind, "strike_offset": offset}
        month.rule("strike_ladders", slot, ladder=PROGRAMME, weight="0.5", is_wide="false")
    month.add("places", month="2025-04", agreement=AGREEMENT, k=1, quanta="2", place=2)

    def code(kind, strike):
        return f"{ASSET}P160425{kind[0].upper()}E{strike}"

    listed = list(itertools.product(("call", "put"), (100, 105, 110)))
    for kind, strike in listed:
        terms = {"expiry": "2025-04-16", "tick": "0.01", "strike": strike, "series": "monthly"}
        month.add("contracts", contract=code(kind, strike), asset=ASSET, kind=kind, **terms)
    for (n, day), hour in itertools.product(enumerate([BEFORE, *DAYS]), range(10, 19)):
        price, central = (102, 100) if hour < 14 else (104, 105)
        month.series(ASSET, "2025-04-16", f"{day}T{hour}:00", central, 5, price)
        for kind, strike in listed:
            vega = _vega(price, strike, 16 - n)
            month.add("option_greeks", ts=f"{day}T{hour}:00", contract=code(kind, strike), iv=0.3, vega=vega)
    for day in DAYS:
        for start, end, central in (("10:00", "14:00", 100), ("14:00", "17:10", 105)):
            for contract in (code("call", central), code("put", central + 5)):
                month.quote(SECTION, contract, f"{day}T{start}", f"{day}T{end}", 3, "3.55", 100)
        _deal(month, f"{day}T11:00", code("call", 100), "buy", 3, 200, 100)
        _deal(month, f"{day}T15:00", code("call", 105), "sell", 4, 300, 40)
    return month


# Each day's opening and closing position and margin. W / R is 100, and 1,000 after the split on the last day.
# 1st: D = 0.25, L1 = 0.10, so 15.00 a contract. 1,000 carried x (200 - 15) + 200 bought at 201 x (100 - 15).
# 2nd: the published 0.12. 1,200 x (-1,000 + 1,037 - 12) - 300 sold at 193 x (-100 - 12). Then 100 are exercised.
# 3rd: D = 0.10 is past L2 = 0.2% x 19.20 = 0.0384, so 38.40 a contract. 800 x (300 - 38.40).
EXCHANGE = [(1000, 1200, Decimal(202000)), (1200, 800, Decimal(63600)), (800, 800, Decimal(209280))]


def _perpetual():
    month, contract, future = Month(), f"{ASSET}F", f"AF{MARK}-6.25"
    terms = {"contract": contract, "asset": ASSET, "settlement_asset": f"AF{MARK}", "funding_to": "10:20"}
    month.rule("perpetual_contracts", {"contract": "SBERF"}, **terms)
    month.rule("perpetual_contracts", {"contract": "SBERF"}, **terms, valid_from=DAYS[2], lot=1000, tick_value=10)
    month.agreement(AGREEMENT, "rgbi_futures", section=SECTION, maker=f"AM{MARK}", valid_to="2024-12-31")
    month.add("contracts", contract=future, asset=f"AF{MARK}", kind="future", expiry="2025-06-19", tick=1)
    month.add("positions", month="2025-04", section=SECTION, contract=contract, qty=1000)
    month.add("exercises", trading_day=DAYS[1], section=SECTION, contract=contract, qty=100, into_contract=future)
    month.add("dividends", asset=ASSET, record_date="2024-07-11", amount=30)
    month.add("dividends", asset=ASSET, record_date=DAYS[1], amount="10.37")
    for since, k1, k2 in (("2025-01-01", "0.05", "0.15"), (DAYS[1], "0.06", "0.16"), (DAYS[2], "0.1", "0.2")):
        month.add("funding_parameters", valid_from=since, contract=contract, k1_pct=k1, k2_pct=k2)
    month.price(contract, f"{BEFORE}T18:55", 200, "evening")
    prices = [(201, 202, "0.25"), (193, 192, "0.2"), ("19.4", "19.5", "0.1")]
    for day, (intraday, evening, deviation) in zip(DAYS, prices, strict=True):
        published = {"swap_rate": "0.12", "adjusted_price": "19.2"} if day == DAYS[1] else {}
        month.price(contract, f"{day}T14:05", intraday)
        month.price(contract, f"{day}T18:55", evening, "evening", **published)
        for minute in range(20):
            price = Decimal(intraday) + (Decimal(deviation) if minute else 1)
            row = {"contract_price": price, "underlying_price": intraday, "auction": not minute}
            month.add("minute_prices", ts=f"{day}T10:{minute:02}", contract=contract, **row)
    _deal(month, f"{DAYS[0]}T11:00", contract, "buy", 201, 200, 1)
    _deal(month, f"{DAYS[1]}T16:00", contract, "sell", 193, 300, 1)
    return month


@cache
def firms():
    return {"futures": _futures(), "options": _options(), "perpetual": _perpetual()}


def exchange_rows():
    """What the exchange would report for the perpetual firm."""
    names = ("opening_qty", "closing_qty", "margin")
    return [
        {"trading_day": day, "section": SECTION, "contract": f"{ASSET}F", **dict(zip(names, figures, strict=True))}
        for day, figures in zip(DAYS, EXCHANGE, strict=True)
    ]


def marks():
    return ("Q" + "".join(letters) for letters in itertools.product("BDFGJLNRSUVW", repeat=3))


def renamed(row, mark):
    return {
        name: value.replace(MARK, mark).replace(MARK.lower(), mark.lower()) if isinstance(value, str) else value
        for name, value in row.items()
    }

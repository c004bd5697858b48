"""Writes small, hand-made months of inputs."""

import csv
import itertools
from collections import defaultdict
from datetime import date, time
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from mmpay.intake.layouts import LAYOUTS
from mmpay.project import PROJECT_DIR

SECOND = 10**9
HOUR = 3600 * SECOND


def ns(moment):
    return moment if isinstance(moment, int) else int(np.datetime64(moment, "ns").astype("int64"))


class Month:
    def __init__(self, *calendar):
        self.rows = defaultdict(list)
        self.rules = defaultdict(list)
        self._numbers = itertools.count(1)
        for day in calendar:
            self.add("calendar", trading_day=day)

    def add(self, input_name, **row):
        self.rows[input_name].append(row)

    def agreement(self, name, programme, k=None, **more):
        """The agreement's one section is named after it."""
        self.add(
            "agreements", **{"agreement": name, "maker": name, "programme": programme, "section": name, "k": k} | more
        )

    def future(self, asset, expiry, tick=1, **more):
        self.add(
            "contracts", contract=f"{asset}-{expiry}", asset=asset, kind="future", expiry=expiry, tick=tick, **more
        )
        return f"{asset}-{expiry}"

    def options(self, asset, expiry, strikes, since, iv=0.3, vega=0.0, tick="0.01", **more):
        for kind, strike in itertools.product(("call", "put"), strikes):
            contract = f"{asset}-{expiry}-{kind}-{strike}"
            terms = {"asset": asset, "kind": kind, "expiry": expiry, "tick": tick, "strike": strike}
            self.add("contracts", contract=contract, **terms | more)
            self.add("option_greeks", ts=since, contract=contract, iv=iv, vega=vega)

    def series(self, asset, expiry, since, central_strike, step, price):
        row = {"central_strike": central_strike, "strike_step": step, "underlying_price": price}
        self.add("option_series", ts=since, asset=asset, expiry=expiry, **row)

    def price(self, contract, ts, price, clearing="intraday", **more):
        self.add("settlement_prices", ts=ts, contract=contract, clearing=clearing, price=price, **more)

    def event(self, ts, section, contract, order_id, action, side=None, price=None, qty=None, **more):
        row = {"ts": ts, "seq": next(self._numbers), "section": section, "contract": contract, "order_id": order_id}
        self.add("order_log", **row | {"action": action, "side": side, "price": price, "qty": qty} | more)

    def quote(self, section, contract, start, end, bid, ask, qty):
        for side, price in (("buy", bid), ("sell", ask)):
            order_id = next(self._numbers)
            self.event(start, section, contract, order_id, "add", side, price, qty)
            self.event(end, section, contract, order_id, "cancel", side, price, qty)

    def trade(self, ts, contract, buyer, seller, qty=1, price=1, fee=0, active="buy", **more):
        orders = {"buy_order_id": 2 if active == "buy" else 1, "sell_order_id": 1 if active == "buy" else 2}
        sides = {"buy_section": buyer, "sell_section": seller, "buy_fee": fee, "sell_fee": fee}
        row = {"trade_id": next(self._numbers), "ts": ts, "contract": contract, "price": price, "qty": qty}
        self.add("trades", **row | orders | sides | more)

    def deal(self, ts, contract, section, qty=1, price=1, fee=0, active=True):
        """An order to buy that is filled at once, with its trade. Returns the fill and the trade, to be spoiled."""
        order_id = 1000 + next(self._numbers)
        for action in ("add", "fill"):
            self.event(ts, section, contract, order_id, action, "buy", price, qty)
        orders = {"buy_order_id": order_id, "sell_order_id": 1 if active else 10**9}
        self.trade(ts, contract, section, None, qty, price, fee, **orders)
        return self.rows["order_log"][-1], self.rows["trades"][-1]

    def rule(self, name, like, **changes):
        """Override rows: each shipped row that has the values of `like`, with `changes`."""
        with (PROJECT_DIR / "seeds" / f"{name}.csv").open() as file:
            shipped = [row for row in csv.DictReader(file) if all(row[key] == str(like[key]) for key in like)]
        assert shipped
        self.rules[name] += [row | changes for row in shipped]

    def write(self, folder):
        (folder / "rules").mkdir(parents=True, exist_ok=True)
        for name, rows in self.rows.items():
            pq.write_table(table(name, rows), folder / f"{name}.parquet")
        for name, rows in self.rules.items():
            with (folder / "rules" / f"{name}.csv").open("w", newline="") as file:
                writer = csv.DictWriter(file, list(rows[0]))
                writer.writeheader()
                writer.writerows(rows)
        return folder


def table(name, rows):
    schema = LAYOUTS[name].schema
    return pa.table({f.name: pa.array([_typed(row.get(f.name), f.type) for row in rows], f.type) for f in schema})


def _typed(value, kind):
    if value is None:
        return None
    if pa.types.is_timestamp(kind):
        return ns(value)
    if pa.types.is_date(kind):
        return date.fromisoformat(str(value))
    if pa.types.is_time(kind):
        return time.fromisoformat(value)
    return Decimal(str(value)) if pa.types.is_decimal(kind) else value

"""Writes one Trading Day's orders as an order log and the trades that go with its fills."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from mmpay.sample import files
from mmpay.sample.arrays import Ints
from mmpay.sample.days import DAY, TradingDay, moment
from mmpay.sample.market import Market
from mmpay.sample.orders import Orders

ACTIONS = ("cancel", "add", "fill")  # their order within one timestamp
ADD, FILL = ACTIONS.index("add"), ACTIONS.index("fill")
NUMBERS_A_DAY = 10**10
PASSIVE_FEE_SHARE = 0.4


def write_day(folder: Path, market: Market, sections: Sequence[str], day: TradingDay, orders: Orders) -> None:
    order, action, ts, qty = _events(orders, day.cut_off)

    # Numbers count back from the day's last event, so that orders put before all others renumber nothing.
    seq = moment(day.date) // DAY * NUMBERS_A_DAY + np.arange(-len(ts), 0)
    order_id = np.empty_like(orders.qty)
    order_id[order[action == ADD]] = _order_number(seq[action == ADD])
    price = orders.ticks * market.tick[orders.contract]

    log = {
        "ts": files.timestamps(ts),
        "seq": seq,
        "section": files.labels(orders.section[order], sections),
        "contract": files.labels(orders.contract[order], market.names),
        "order_id": order_id[order],
        "side": files.labels(orders.is_buy[order], ("sell", "buy")),
        "action": files.labels(action, ACTIONS),
        "price": files.decimals(price[order]),
        "qty": qty,
    }
    files.write(folder / "order_log" / f"{day.date}.parquet", log)

    filled = order[action == FILL]
    trades = _trades(market, sections, orders, filled, order_id[filled], seq[action == FILL])
    files.write(folder / "trades" / f"{day.date}.parquet", trades)


def _events(orders: Orders, cut_off: int) -> tuple[Ints, Ints, Ints, Ints]:
    """Each event's order, action, time and quantity, in time order. Orders left at the cut-off get no cancel."""
    left = orders.qty - orders.filled_qty
    cancelled = np.flatnonzero((left > 0) & (orders.cancelled_at < cut_off))
    filled = np.flatnonzero(orders.filled_qty)

    order = np.concatenate([cancelled, np.arange(len(left)), filled])
    action = np.repeat(np.arange(len(ACTIONS)), [len(cancelled), len(left), len(filled)])
    ts = np.concatenate([orders.cancelled_at[cancelled], orders.added_at, orders.filled_at[filled]])
    qty = np.concatenate([left[cancelled], orders.qty, orders.filled_qty[filled]])
    by_time = np.argsort(ts, kind="stable")
    return order[by_time], action[by_time], ts[by_time], qty[by_time]


def _order_number(seq: Ints) -> Ints:
    """Order numbers rise with time, and leave room for other firms' orders."""
    return 4 * seq


def _trades(
    market: Market, sections: Sequence[str], orders: Orders, filled: Ints, order_id: Ints, seq: Ints
) -> files.Columns:
    """The other side is another firm's order: an older one if ours is active, else one that has just arrived."""
    contract, is_buy, qty = orders.contract[filled], orders.is_buy[filled], orders.filled_qty[filled]
    is_active = orders.filled_at[filled] == orders.added_at[filled]
    counter_id = np.where(is_active, order_id - 1, _order_number(seq) + 1)
    fee = np.maximum(qty * market.fee[contract] * np.where(is_active, 1, PASSIVE_FEE_SHARE), 0.01)
    return {
        "trade_id": seq,
        "ts": files.timestamps(orders.filled_at[filled]),
        "contract": files.labels(contract, market.names),
        "price": files.decimals(orders.ticks[filled] * market.tick[contract]),
        "qty": qty,
        "buy_order_id": np.where(is_buy, order_id, counter_id),
        "sell_order_id": np.where(is_buy, counter_id, order_id),
        "buy_section": files.labels(orders.section[filled], sections, missing=~is_buy),
        "sell_section": files.labels(orders.section[filled], sections, missing=is_buy),
        "buy_fee": files.decimals(fee, 2, missing=~is_buy),
        "sell_fee": files.decimals(fee, 2, missing=is_buy),
    }

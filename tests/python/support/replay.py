"""A plain replay of one book, written from the programmes' definitions and sharing nothing with the SQL."""

from fractions import Fraction


def best(orders, side, size):
    """The price at which the orders of one side total `size`, and the average price of those contracts."""
    wanted, cost = size, 0
    for price, qty in sorted(((p, q) for s, p, q in orders.values() if s == side), reverse=side == "buy"):
        taken = min(qty, wanted)
        wanted, cost = wanted - taken, cost + taken * price
        if wanted == 0:
            return price, Fraction(cost) / size
    return None, None


def apply(orders, event):
    key = event["order_id"]
    if event["action"] == "add":
        if not event.get("addressed"):
            orders[key] = (event["side"], Fraction(event["price"]), event["qty"])
    elif key in orders:
        side, price, qty = orders[key]
        orders[key] = (side, price, 0 if event["qty"] is None else qty - event["qty"])
        if orders[key][2] == 0:
            del orders[key]


def replay(events, start, end, size, limits):
    """Yield (from, to, state, (limit - effective spread) / limit) over [start, end).

    `events` are those of one book and Trading Day. `limits` maps each moment to the limit that holds from it.
    """
    events = sorted(events, key=lambda event: (event["ts"], event["seq"]), reverse=True)
    moments = sorted({start, *(t for t in [*limits, *(event["ts"] for event in events)] if start < t < end)})
    orders = {}
    for now, then in zip(moments, [*moments[1:], end], strict=True):
        while events and events[-1]["ts"] <= now:
            apply(orders, events.pop())
        limit = limits[max(t for t in limits if t <= now)]
        (bid, average_bid), (ask, average_ask) = best(orders, "buy", size), best(orders, "sell", size)
        if bid is None or ask is None:
            yield now, then, "short_size", None
        elif ask <= bid:
            yield now, then, "crossed", None
        elif ask - bid > limit:
            yield now, then, "too_wide", None
        else:
            yield now, then, "present", (limit - (average_ask - average_bid)) / limit


def merged(stretches):
    intervals = []
    for start, end, state, _ in stretches:
        if intervals and intervals[-1][2] == state:
            start = intervals.pop()[0]
        intervals.append((start, end, state))
    return intervals

"""Seeded damage to copies of one generated maker: how often does a payout change with no doubt raised?"""

import random
from collections import Counter

from support.month import HOUR, SECOND, Month, ns
from support.rerun import rerun
from support.results import query

DAYS = ["2024-12-02", "2024-12-03", "2024-12-04", "2024-12-05", "2024-12-06"]
COPIES = 60  # of each kind of damage


def maker(rng, contract):
    """It requotes about every 20 minutes, is away or too wide at times, and trades about 6 times a day."""
    month = Month()
    for day in DAYS:
        start, close = ns(f"{day}T09:00"), ns(f"{day}T18:49")
        while start < close:
            end = min(start + rng.randrange(60, 2400) * SECOND, close)
            if rng.random() < 0.93:
                month.quote("whole", contract, start, end, 9990, rng.choice([10010] * 9 + [10060]), 100)
            if rng.random() < 0.2:
                month.deal(rng.randrange(start, end), contract, "whole", price=9000, fee=rng.randint(1, 50))
            start = end
    return month.rows["order_log"], month.rows["trades"]


def damaged(kind, rng, log, trades):
    if kind == "trades":
        lost = rng.sample(range(len(trades)), rng.randint(1, 5))
        return log, [trade for n, trade in enumerate(trades) if n not in lost]
    start, length = ns(rng.choice(DAYS)), 24 * HOUR
    if kind == "span":
        start, length = start + rng.randrange(9 * HOUR, 18 * HOUR), rng.randrange(HOUR // 12, 4 * HOUR)
    return [event for event in log if not start <= event["ts"] < start + length], trades


def test_a_payout_changes_unseen_only_through_a_hole_with_no_trade_in_it(tmp_path):
    rng, month = random.Random(13), Month("2024-11-29", *DAYS)
    contract = month.future("RGBI", "2025-03-03")
    for day in ["2024-11-29", *DAYS]:
        month.price(contract, f"{day}T14:05", 10000)
    whole = maker(rng, contract)
    copies = {f"{kind}:{n}": damaged(kind, rng, *whole) for kind in ("span", "day", "trades") for n in range(COPIES)}
    for n, (name, (log, trades)) in enumerate({"whole": whole, **copies}.items()):
        month.agreement(name, "rgbi_futures")
        month.rows["order_log"] += [event | {"section": name} for event in log]
        month.rows["trades"] += [t | {"buy_section": name, "trade_id": t["trade_id"] + n * 10**6} for t in trades]
    database = rerun(tmp_path, "2024-12", month, select=["payouts"]).database

    sql = """select agreement, bool_or(payouts.amount != whole.amount),
                    bool_or(payouts.amount != whole.amount and not payouts.is_in_doubt)
             from payouts join (select formula, amount from payouts where agreement = 'whole') as whole using (formula)
             where agreement != 'whole' group by 1"""
    changed = Counter()
    for name, is_changed, is_unseen in query(database, sql):
        kind, (log, trades) = name.partition(":")[0], copies[name]
        changed[kind] += is_changed
        if is_unseen:
            assert sum(event["action"] == "fill" for event in log) == len(trades) == len(whole[1]), name
    assert query(database, "select bool_or(is_in_doubt) from payouts where agreement = 'whole'") == [(False,)]
    assert min(changed[kind] for kind in ("span", "day", "trades")) > COPIES // 3

"""The spread limits that the rules give, beside the exchange's own mm_spread."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from itertools import zip_longest
from pathlib import Path

from mmpay.database import Connection, records
from mmpay.importers import stored
from mmpay.importers.tables import LIMITS
from mmpay.intake.layouts import CONTRACTS
from mmpay.publish.revision import Revision
from mmpay.reconcile.comparison import Part
from mmpay.reconcile.gateway import agreement_rows, contract_codes, covers
from mmpay.reconcile.reading import Given, Row, origin
from mmpay.wording import number

_STEP = Decimal("0.00001")  # the gateway has five decimals


def compare(given: Given, connection: Connection, revision: Revision, data: Path) -> Part:
    part = Part("spread limits")
    if not (rows := given.rows[LIMITS]):
        return part
    memberships, codes = agreement_rows(revision, data), contract_codes(rows, given, data)
    ticks = dict(stored.all_rows(data, CONTRACTS).select("contract", "tick").rows())
    windows = defaultdict(list)
    for window in records(connection, "from obligation_windows order by started_at"):
        # A month published by an older release has only the limit that it computed.
        window["limit"] = window.get("computed_limit", window["spread_limit"])
        windows[window["contract"], window["started_at"].date()].append(window)
    for row, start, end in _spans(rows):
        overlaps = [
            (min(end, window["ended_at"]) - max(start, window["started_at"]), window)
            for code in codes[row["isin_id"]]
            for window in windows[code, row["period_start"].date()]
            if window["started_at"] < end
            and start < window["ended_at"]
            and window["limit"] is not None
            and any(covers(one, window["agreement"], window["trading_day"]) for one in memberships[row["section"]])
        ]
        if not overlaps:
            part.not_compared["of mm_spread, where the run computed no limit"] += 1
            continue
        # A limit that was recorded is set beside the one that held longest with it, and any other beside them all.
        ours = [max(overlaps, key=lambda pair: pair[0])[1]] if row["recorded_at"] else [pair[1] for pair in overlaps]
        if any(_agree(window["limit"], row["spread_limit"], ticks.get(window["contract"])) for window in ours):
            part.agreed += 1
        else:
            limits = " then ".join(dict.fromkeys(number(window["limit"]) for window in ours))
            part.differences.append(
                f"{row['section']} {ours[0]['contract']} from {start:%Y-%m-%d %H:%M:%S}: "
                f"ours {limits}, theirs {number(row['spread_limit'])} {origin(row)}"
            )
    return part


def _spans(rows: list[Row]) -> Iterator[tuple[Row, datetime, datetime]]:
    """Each limit once, with the time in which it may have held."""
    periods: dict[object, list[Row]] = defaultdict(list)
    for row in sorted(rows, key=lambda row: (row["period_start"], row["recorded_at"] or datetime.min)):
        earlier = periods[row["section"], row["isin_id"], row["period_start"]]
        if all(row["spread_limit"] != other["spread_limit"] for other in earlier[-1 if row["recorded_at"] else 0 :]):
            earlier.append(row)
    for limits in periods.values():
        for row, later in zip_longest(limits, limits[1:]):
            start = max(row["period_start"], row["recorded_at"] or datetime.min)
            end = min((later and later["recorded_at"]) or datetime.max, row["period_end"] or datetime.max)
            if start < end:
                yield row, start, end


def _agree(ours: Decimal, theirs: Decimal, tick: Decimal | None) -> bool:
    """Spreads are whole ticks, so two limits with the same whole ticks judge alike."""
    return ours // tick == theirs // tick if tick else abs(ours - theirs) < _STEP

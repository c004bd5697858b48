"""What a scenario changes: each agreement's payout, and the verdicts that flip."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from mmpay.database import Connection, parquet, records
from mmpay.language import _
from mmpay.publish.revision import Revision
from mmpay.whatif.scenarios import Scenario
from mmpay.wording import day

Row = dict[str, Any]

MARTS = ("payouts", "daily_indicators", "rankings")

_AMOUNTS = """
    select agreement, sum(published.amount) as published, sum(payouts.amount) as amount,
           bool_or(published.is_in_doubt is true or payouts.is_in_doubt) as is_in_doubt,
           bool_or(published.is_provisional or payouts.is_provisional) as is_provisional
    from payouts inner join published_payouts as published using (agreement, formula)
    group by agreement
    order by abs(sum(payouts.amount - published.amount)) desc, agreement
"""
# A reading may pool or part the expiries, so days are compared whatever their i.
_DAYS = """
    with days as (
        select agreement, asset, k, q, trading_day,
               coalesce(bool_or(is_miss) filter (where is_new), false) as is_miss,
               coalesce(bool_or(is_miss) filter (where not is_new), false) as was_miss,
               coalesce(bool_or(is_voided) filter (where is_new), false) as is_voided,
               coalesce(bool_or(is_voided) filter (where not is_new), false) as was_voided
        from (
            select *, true as is_new from daily_indicators
            union all by name
            select *, false as is_new from published_daily_indicators
        )
        group by all
    )
    select agreement, concat(asset, ' (k=', k, ' q=', q, ')') as instrument,
           list(trading_day order by trading_day) filter (where is_miss and not was_miss) as now_missed,
           list(trading_day order by trading_day) filter (where was_miss and not is_miss) as no_longer_missed,
           bool_or(is_voided) as is_voided, bool_or(was_voided) as was_voided
    from days
    group by agreement, asset, k, q
    order by k, q
"""
_PLACES = """
    select agreement, concat(asset, ' (k=', k, ' q=', quanta, ')') as ranking,
           published.place as was, rankings.place as now
    from rankings full join published_rankings as published using (agreement, asset, k, quanta)
    where was is distinct from now
    order by k, quanta
"""


@dataclass(frozen=True)
class Change:
    """One agreement under one scenario."""

    agreement: str
    published: Decimal
    amount: Decimal
    is_in_doubt: bool
    is_provisional: bool
    days: list[Row]
    places: list[Row]

    @property
    def flips(self) -> list[str]:
        return [*(flip for row in self.days for flip in _day_flips(row)), *map(_place_flip, self.places)]

    @property
    def swing(self) -> Decimal:
        return self.amount - self.published


@dataclass(frozen=True)
class Outcome:
    """`changes` has every agreement, the largest swing first."""

    scenario: Scenario
    changes: list[Change]

    @property
    def affected(self) -> list[Change]:
        return [change for change in self.changes if change.swing or change.flips]

    @property
    def gains(self) -> Decimal:
        return sum((max(change.swing, Decimal(0)) for change in self.changes), Decimal(0))

    @property
    def losses(self) -> Decimal:
        return sum((max(-change.swing, Decimal(0)) for change in self.changes), Decimal(0))


def compare(connection: Connection, revision: Revision, scenario: Scenario) -> Outcome:
    """`connection` holds the scenario's marts."""
    for mart in MARTS:
        # A month of an earlier release lacks the columns added since.
        stored = f"from {parquet([revision.tables[mart]])} union all by name (from {mart} limit 0)"
        connection.execute(f"create temp view published_{mart} as {stored}")
    days, places = (records(connection, sql) for sql in (_DAYS, _PLACES))
    changes = [
        Change(**row, days=_of(row["agreement"], days), places=_of(row["agreement"], places))
        for row in records(connection, _AMOUNTS)
    ]
    return Outcome(scenario, changes)


def _of(agreement: str, rows: list[Row]) -> list[Row]:
    return [row for row in rows if row["agreement"] == agreement]


def _day_flips(row: Row) -> Iterator[str]:
    instrument = row["instrument"]
    if row["is_voided"] and not row["was_voided"]:
        yield _("{instrument} is now voided", instrument=instrument)
    if row["was_voided"] and not row["is_voided"]:
        yield _("{instrument} is no longer voided", instrument=instrument)
    if row["now_missed"]:
        yield _("{instrument} is now missed on {days}", instrument=instrument, days=_days(row["now_missed"]))
    if days := row["no_longer_missed"]:
        yield _("{instrument} is no longer missed on {days}", instrument=instrument, days=_days(days))


def _days(days: list[date]) -> str:
    return ", ".join([*(str(each.day) for each in days[:-1]), day(days[-1])])


def _place_flip(row: Row) -> str:
    was, now = (_("place {n}", n=place) if place else _("no place") for place in (row["was"], row["now"]))
    return _("{ranking}: {was} becomes {now}", ranking=row["ranking"], was=was, now=now)

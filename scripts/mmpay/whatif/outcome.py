"""What a scenario changes: each agreement's payout, and the verdicts that flip."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

from mmpay.database import Connection, parquet, records
from mmpay.publish.revision import Revision
from mmpay.whatif.scenarios import Scenario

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
    flips: list[str]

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
    flips = defaultdict(list)
    for agreement, flip in _flips(connection):
        flips[agreement].append(flip)
    return Outcome(scenario, [Change(**row, flips=flips[row["agreement"]]) for row in records(connection, _AMOUNTS)])


def _flips(connection: Connection) -> Iterator[tuple[str, str]]:
    for row in records(connection, _DAYS):
        if row["is_voided"] != row["was_voided"]:
            yield row["agreement"], f"{row['instrument']} is {'now' if row['is_voided'] else 'no longer'} voided"
        for column in ("now_missed", "no_longer_missed"):
            if days := row[column]:
                dates = f"{', '.join(str(day.day) for day in days)} {days[0]:%b}"
                yield row["agreement"], f"{row['instrument']} is {column.replace('_', ' ')} on {dates}"
    for row in records(connection, _PLACES):
        was, now = (f"place {place}" if place else "no place" for place in (row["was"], row["now"]))
        yield row["agreement"], f"{row['ranking']}: {was} becomes {now}"

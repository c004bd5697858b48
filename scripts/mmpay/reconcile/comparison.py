"""Sorts the figures of the two sides into those that agree, differ or stand alone."""

from collections import Counter
from collections.abc import Sized
from dataclasses import dataclass, field
from decimal import Decimal

from mmpay.errors import Problem
from mmpay.reconcile.figures import Key, Ours, PayoutKey, PresenceKey, Theirs


@dataclass(frozen=True)
class Tolerances:
    points: Decimal
    roubles: Decimal


@dataclass(frozen=True)
class Difference:
    theirs: Theirs
    ours: Ours

    @property
    def size(self) -> Decimal:
        return self.theirs.value - self.ours.value

    @property
    def their_verdict(self) -> str:
        return self.ours.verdict_on(self.theirs.value)


@dataclass
class Part:
    """The outcome for figures that have no verdict: a line for each difference, and counts of what was left out."""

    title: str
    agreed: int = 0
    differences: list[str] = field(default_factory=list)
    not_compared: Counter[str] = field(default_factory=Counter)


@dataclass
class Comparison:
    warnings: list[Problem]
    parts: list[Part] = field(default_factory=list)
    skipped: list[Problem] = field(default_factory=list)
    agreed: int = 0
    verdict_changes: list[Difference] = field(default_factory=list)
    past_tolerance: list[Difference] = field(default_factory=list)
    only_theirs: list[Theirs] = field(default_factory=list)
    only_ours: list[tuple[Key, Ours]] = field(default_factory=list)
    not_covered: list[Key] = field(default_factory=list)

    @property
    def differences(self) -> int:
        lists: tuple[Sized, ...] = (self.verdict_changes, self.past_tolerance, self.only_theirs, self.only_ours)
        return sum(map(len, lists)) + sum(len(part.differences) for part in self.parts)

    @property
    def agreements(self) -> int:
        return self.agreed + sum(part.agreed for part in self.parts)


def compare(theirs: list[Theirs], ours: dict[Key, Ours], tolerances: Tolerances, warnings: list[Problem]) -> Comparison:
    """A changed verdict is a difference however small. The largest differences come first, money before presence."""
    result = Comparison(warnings, only_theirs=[figure for figure in theirs if figure.key not in ours])
    pairs = [Difference(figure, ours[figure.key]) for figure in theirs if figure.key in ours]
    for pair in sorted(pairs, key=lambda pair: (isinstance(pair.theirs.key, PresenceKey), -abs(pair.size))):
        tolerance = tolerances.roubles if isinstance(pair.theirs.key, PayoutKey) else tolerances.points
        if pair.their_verdict != pair.ours.verdict:
            result.verdict_changes.append(pair)
        elif abs(pair.size) > tolerance:
            result.past_tolerance.append(pair)
        else:
            result.agreed += 1
    _find_unanswered(result, pairs, ours)
    return result


def _find_unanswered(result: Comparison, pairs: list[Difference], ours: dict[Key, Ours]) -> None:
    """Ours are missing from the files only within what those cover: an agreement's day, or a maker's payouts."""
    answered = {pair.theirs.key for pair in pairs}
    in_parts = set(map(_whole, answered))
    scopes = {pair.ours.scope for pair in pairs}
    kinds = set(map(type, answered))
    for key, figure in ours.items():
        whole = _whole(key)
        if key in answered or whole in answered or type(key) not in kinds:
            continue
        # A whole given in parts lacks its other parts. One not given at all is listed once, as a whole.
        if (whole in in_parts) == (key != whole):
            if figure.scope in scopes:
                result.only_ours.append((key, figure))
            else:
                result.not_covered.append(key)


def _whole(key: Key) -> Key:
    """The total that a formula is part of, or the quantum that an option slot is part of."""
    if isinstance(key, PayoutKey):
        return key._replace(formula=None)
    if isinstance(key, PresenceKey) and key.option_type:
        return key._replace(i=None, option_type=None, strike_offset=None)
    return key

"""A comparison as text, with the differences that change a verdict first."""

from collections import Counter
from collections.abc import Iterator
from decimal import Decimal

from mmpay.importers.report import some_of
from mmpay.reconcile.comparison import Comparison, Difference
from mmpay.reconcile.figures import Key, Ours, PayoutKey, Theirs
from mmpay.wording import counted, money, number

_STEP = Decimal("0.0001")


def describe(comparison: Comparison) -> Iterator[str]:
    sections = {
        "Differences that change a verdict": list(map(_difference, comparison.verdict_changes)),
        "Differences past the tolerance": list(map(_difference, comparison.past_tolerance)),
        "Only in the exchange's figures": [
            f"{figure.key}: {_value(figure.key, figure.value)} {_origin(figure)}" for figure in comparison.only_theirs
        ],
        "Only in ours": [f"{key}: {_our_value(key, figure)}" for key, figure in comparison.only_ours],
        **{f"Differences in {part.title}": part.differences for part in comparison.parts},
    }
    for title, lines in sections.items():
        if lines:
            yield f"\n{title} ({len(lines):,})"
            yield from (f"  {line}" for line in lines)
    agreed = counted(comparison.agreements, "figure agrees", "figures agree")
    yield f"\n{agreed}; {counted(comparison.differences, 'difference')}."
    for part in comparison.parts:
        if compared := part.agreed + len(part.differences):
            yield f"Of {part.title}, {part.agreed:,} of {compared:,} agree."
        for reason, count in part.not_compared.items():
            yield f"Not compared: {counted(count, 'row')} {reason}."
    if comparison.skipped:
        files = [problem.file for problem in comparison.skipped]
        yield f"Skipped {counted(len(files), 'file')} with no figure to compare: {some_of(files)}."
    uncovered = Counter(isinstance(key, PayoutKey) for key in comparison.not_covered)
    if uncovered[False]:
        yield f"Not compared: {counted(uncovered[False], 'quantum', 'quanta')} of other agreements or days."
    if uncovered[True]:
        yield f"Not compared: {counted(uncovered[True], 'payout')} of other makers."


def _difference(pair: Difference) -> str:
    key = pair.theirs.key
    size = money(pair.size) if isinstance(key, PayoutKey) else f"{number(pair.size, 4)} points"
    theirs = f"{_value(key, pair.theirs.value)} ({pair.their_verdict})"
    return f"{key}: ours {_our_value(key, pair.ours)}, theirs {theirs}, difference {size} {_origin(pair.theirs)}"


def _our_value(key: Key, figure: Ours) -> str:
    return f"{_value(key, figure.value)} ({figure.verdict}{', provisional' if figure.is_provisional else ''})"


def _value(key: Key, value: Decimal) -> str:
    """A percentage is rounded down, so that it never reads as having reached a threshold."""
    return f"{money(value)} RUB" if isinstance(key, PayoutKey) else f"{number(value // _STEP * _STEP)}%"


def _origin(figure: Theirs) -> str:
    return f"[{figure.file}, row {figure.row}]"

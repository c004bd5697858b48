"""`mmpay reconcile`: compares a published month with the exchange's own figures."""

from collections.abc import Sequence
from pathlib import Path

from mmpay.errors import InputError, Problem
from mmpay.importers.rules import Rules
from mmpay.publish.revision import Revision
from mmpay.reconcile import gateway, layouts, limits, margin, ours, plain
from mmpay.reconcile.comparison import Comparison, Tolerances, compare
from mmpay.reconcile.reading import KINDS, read_files


def reconcile(files: Sequence[Path], revision: Revision, data: Path, tolerances: Tolerances) -> Comparison:
    given = read_files(files, rules := Rules(data))
    with revision.connect() as connection:
        theirs = [
            *plain.presence_figures(given.rows[layouts.PRESENCE]),
            *plain.payout_figures(given.rows[layouts.PAYOUTS], revision.month),
            *gateway.figures(given, connection, revision, data),
        ]
        published = ours.figures(connection, [figure.key for figure in theirs])
        parts = [
            margin.compare(given, connection, data, rules, tolerances.roubles),
            limits.compare(given, connection, revision, data),
        ]
    comparison = compare(theirs, published, tolerances, given.warnings)
    comparison.parts, comparison.skipped = parts, given.skipped
    if not comparison.agreements + comparison.differences:
        left_out = "".join(f"; the rows are {reason}" for part in parts for reason in part.not_compared)
        cause = f"there is no figure to compare with {revision.month}{left_out}"
        raise InputError(Problem(", ".join(map(str, files)), cause, KINDS))
    return comparison

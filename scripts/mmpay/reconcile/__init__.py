"""`mmpay reconcile`: compares a published month with the exchange's own figures."""

from collections.abc import Sequence
from pathlib import Path

from mmpay.publish.revision import Revision
from mmpay.reconcile import gateway, layouts, ours, plain
from mmpay.reconcile.comparison import Comparison, Tolerances, compare
from mmpay.reconcile.reading import read_files


def reconcile(files: Sequence[Path], revision: Revision, data: Path, tolerances: Tolerances) -> Comparison:
    given = read_files(files)
    with revision.connect() as connection:
        theirs = [
            *plain.presence_figures(given.rows[layouts.PRESENCE]),
            *plain.payout_figures(given.rows[layouts.PAYOUTS], revision.month),
            *gateway.figures(given, connection, revision, data),
        ]
        published = ours.figures(connection, [figure.key for figure in theirs])
    return compare(theirs, published, tolerances, given.warnings)

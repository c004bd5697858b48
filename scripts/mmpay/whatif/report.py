"""The outcomes for the terminal, as a page and as a CSV file."""

import csv
from collections.abc import Iterator, Sequence
from pathlib import Path

from mmpay.database import records
from mmpay.language import speaking
from mmpay.publish.revision import Revision
from mmpay.reports.pages import templates
from mmpay.whatif.outcome import Outcome
from mmpay.wording import revision_label

PAGE, TABLE = "what_if.html", "what_if.csv"


def largest_first(outcomes: Sequence[Outcome]) -> list[Outcome]:
    return sorted(outcomes, key=lambda outcome: -(outcome.gains + outcome.losses))


def describe(revision: Revision, outcomes: Sequence[Outcome]) -> Iterator[str]:
    yield f"What if, against {revision_label(revision.manifest)}. Nothing is published."
    for outcome in outcomes:
        yield f"\n{outcome.scenario.name}: {outcome.scenario.describe()}"
        width = max((len(change.agreement) for change in outcome.affected), default=0)
        for change in outcome.affected:
            marks = " (in doubt)" * change.is_in_doubt + " (provisional)" * change.is_provisional
            amounts = f"{change.published:,.2f} -> {change.amount:,.2f}"
            yield f"  {change.agreement:{width}}  {change.swing:+14,.2f}  {amounts}{marks}"
            yield from (f"      {flip}" for flip in change.flips)
        if not outcome.affected:
            yield "  No payout or verdict changes."


def write_files(revision: Revision, outcomes: Sequence[Outcome], folder: Path, language: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    with (folder / TABLE).open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(["scenario", "agreement", "published_amount", "amount"])
        for outcome in outcomes:
            writer.writerows(
                [outcome.scenario.name, _as_text(c.agreement), c.published, c.amount] for c in outcome.changes
            )
    with revision.connect() as connection:
        [period] = records(connection, "from periods")
    with speaking(language):
        page = templates().get_template(PAGE).render(period=period, revision=revision.number, outcomes=outcomes)
    (folder / PAGE).write_text(page, encoding="utf-8")


def _as_text(cell: str) -> str:
    """A spreadsheet would run a name that begins like a formula."""
    return f"'{cell}" if cell.startswith(("=", "+", "-", "@")) else cell

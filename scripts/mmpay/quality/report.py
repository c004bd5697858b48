"""Writes a gate's outcomes as one HTML file.

The pages that Great Expectations draws itself load scripts and styles from the web, which a closed network blocks.
"""

from collections.abc import Callable, Sequence
from decimal import Decimal
from importlib.metadata import version
from pathlib import Path
from typing import Any

import jinja2

from mmpay.quality.validation import Outcome


def values_of(outcome: Outcome, row: dict[str, Any]) -> str:
    """What a failing row holds in the checked columns: "k1_pct is 0.2, k2_pct is 0.1"."""
    return ", ".join(f"{column} is {_shown(row[column])}" for column in outcome.check.columns)


def write_report(
    target: Path, title: str, outcomes: Sequence[Outcome], place_of: Callable[[dict[str, Any]], str]
) -> None:
    """Failed checks come first, each with its first rows, which `place_of` names."""
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader("mmpay.quality", "."), autoescape=True, undefined=jinja2.StrictUndefined
    )
    page = templates.get_template("report.html").render(
        title=title,
        outcomes=sorted(outcomes, key=lambda outcome: not outcome.failed),
        version=version("great-expectations"),
        place_of=place_of,
        values_of=values_of,
    )
    target.parent.mkdir(parents=True, exist_ok=True)
    target.write_text(page, encoding="utf-8")


def _shown(value: object) -> str:
    if value is None:
        return "empty"
    return f"{value.normalize():f}" if isinstance(value, Decimal) else str(value)

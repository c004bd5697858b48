"""Doubts, warnings and breaches as sentences in the language being spoken, built from a row's kind and values.

English is the text that the result tables hold. So is any kind that the shipped project lacks, such as a team's own.
"""

import json
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import cache

from mmpay import wording
from mmpay.language import ENGLISH, _, ngettext, spoken, translated
from mmpay.language.notes import retold
from mmpay.project import shipped_rows
from mmpay.reports.month import Row


def _day(value: str) -> str:
    return wording.full_day(date.fromisoformat(value))


def _figure(value: str) -> str:
    """With the decimals that it was given, so that kopecks stay."""
    figure = Decimal(value)
    places = max(-int(figure.as_tuple().exponent), 0) if figure.is_finite() else 0
    return wording.fixed(figure, 0 if value.endswith(".0") else places)


# How a value is shown goes by its name. All others are names and serial numbers, which stay as they are.
_SHOWN: dict[str, Callable[[str], str]] = {
    **dict.fromkeys(("day", "other_day", "before", "after"), _day),
    **dict.fromkeys(("qty", "seconds", "fee", "step", "value", "witness"), _figure),
    **dict.fromkeys(("opening", "closing", "earlier", "theirs", "ours"), _figure),
    "source": translated,
}


def message(finding: Row) -> str:
    """Of a row of doubts or data_warnings."""
    sentence = _sentences().get(finding["kind"])
    if spoken() == ENGLISH or sentence is None:
        return str(finding["message"])
    details = json.loads(finding["details"], parse_float=str, parse_int=str, parse_constant=str)
    if finding["kind"] == "input_file":
        if text := retold(details.get("parts")):
            return f"{details['file']}: {text}"
        return _(
            "{file}: reading it raised a warning, which the data_warnings table gives in English.", file=details["file"]
        )
    values = {name: "" if value is None else _SHOWN.get(name, str)(value) for name, value in details.items()}
    try:
        return _(sentence, **values)
    except KeyError:  # a team's project gives this kind other values
        return str(finding["message"])


def void_reason(void: Row) -> str:
    return "; ".join(
        ngettext(
            "{asset} ({indices}) missed {n} time, {allowed} allowed",
            "{asset} ({indices}) missed {n} times, {allowed} allowed",
            breach["misses"],
            asset=breach["asset"],
            indices=wording.indices(breach).replace(" ", ", "),
            allowed=breach["allowed"],
        )
        for breach in json.loads(void["void_details"])
    )


@cache
def _sentences() -> dict[str, str]:
    return {row["kind"]: row["message"] for row in shipped_rows("doubt_kinds")}

"""Prints the `working` columns of the result tables. The model that computes a figure also writes its arithmetic, with
each factor as `[name=value]`, so no formula is repeated here."""

import re
from collections.abc import Mapping
from decimal import Decimal

from mmpay.language import N_, pgettext, translated
from mmpay.wording import money, number

SUM = "Σ"
# The factors of a statement's workings that are named in words, for the catalogue. The others are symbols.
NAMES = (
    *(N_("active share"), N_("active fees"), N_("passive share"), N_("passive fees")),
    *(N_("prize"), N_("obliged quanta"), N_("days covered"), N_("days judged")),
)

_FACTOR = re.compile(r"\[([^=\]]+)=([^\]]+)\]")


def factors(working: str) -> dict[str, Decimal]:
    return {name: Decimal(value) for name, value in _FACTOR.findall(working)}


def is_fee(name: str) -> bool:
    return name.endswith("fees")


def in_figures(working: str, values: Mapping[str, Decimal] | None = None) -> str:
    """With its own values, or with `values`. A factor that those lack keeps its name."""
    known = factors(working) if values is None else values

    def show(factor: re.Match[str]) -> str:
        name = factor[1]
        if name not in known:
            return translated(name)
        return money(known[name]) if is_fee(name) else number(known[name], 4 if name == SUM else 6)

    return _FACTOR.sub(show, working.replace(", ", pgettext("between the arguments of max", ", ")))


def in_names(working: str) -> str:
    return in_figures(working, {})

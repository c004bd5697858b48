"""Renders the HTML pages. They hold no script and load nothing."""

from functools import cache
from importlib.metadata import version

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from mmpay import doubts, language, wording
from mmpay.reports import findings, grids, timelines
from mmpay.reports.month import Month, Statement
from mmpay.reports.workings import workings

MOST_STRIKE_GRIDS = 24
MOST_DOUBTS = 8
MOST_WARNINGS = 40
MOST_SECTION_ROWS = 300

_AMOUNTS = ("amount", "formula_1", "formula_2", "amount_at_full_presence", "amount_left", "prizes", "next_places")
_SUMMED = (*_AMOUNTS, *wording.CAUSES)
_FLAGS = ("is_provisional", "is_in_doubt", "is_formula_1_in_doubt", "is_formula_2_in_doubt")


def statement_page(statement: Statement) -> str:
    return (
        templates()
        .get_template("statement.html")
        .render(
            vars(statement),
            heat_rows=grids.heat_rows(statement),
            strike_grids=grids.strike_grids(statement),
            workings={formula: workings(statement, formula) for formula in (1, 2)},
        )
    )


def overview_page(month: Month) -> str:
    rows = [statement.totals for statement in month.statements]
    totals = {name: sum(row[name] for row in rows) for name in _SUMMED}
    totals |= {name: any(row[name] for row in rows) for name in _FLAGS}
    return templates().get_template("overview.html").render(vars(month), totals=totals)


@cache
def templates() -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "money": wording.money,
        "number": wording.number,
        "percent": wording.percent,
        "duration": wording.duration,
        "message": findings.message,
        "void_reason": findings.void_reason,
        "indices": wording.indices,
        "slot": wording.slot,
        "slot_days": grids.slot_days,
        "fixed": wording.fixed,
        "day": wording.day,
        "full_day": wording.full_day,
        "weekday": wording.weekday,
        "moment": wording.moment,
        "month": wording.month,
        "translated": language.translated,
    }
    environment.globals |= {
        "_": _markup,
        "ngettext": _plural_markup,
        "pgettext": language.pgettext,
        "spoken": language.spoken,
        "wording": wording,
        "doubting": doubts,
        "timelines": timelines,
        "version": version("mmpay"),
        "MOST_STRIKE_GRIDS": MOST_STRIKE_GRIDS,
        "MOST_DOUBTS": MOST_DOUBTS,
        "MOST_WARNINGS": MOST_WARNINGS,
        "MOST_SECTION_ROWS": MOST_SECTION_ROWS,
    }
    return environment


def _markup(message: str, /, **values: object) -> Markup:
    """A template's message may hold tags. Its values are escaped."""
    return Markup(language.translated(message)).format(**values)


def _plural_markup(singular: str, plural: str, count: int, /, **values: object) -> Markup:
    return Markup(language.plural_form(singular, plural, count)).format(n=wording.number(count), **values)

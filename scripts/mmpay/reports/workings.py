"""The workings of a statement's pools, as lines of text for the page and the workbook."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal

from mmpay.language import N_, _, translated
from mmpay.reports.month import Row, Statement
from mmpay.wording import CAUSES
from mmpay.working import SUM, factors, in_figures, in_names, is_fee

# Lines that differ only in these factors and in their fees make one step.
_DAILY = ("I", "L")


@dataclass(frozen=True)
class Step:
    outcome: str
    quanta: int
    working: str
    term: Decimal


@dataclass(frozen=True)
class Working:
    """A row of payout_pools, and the steps whose terms it totals. `formula` is empty where all of them are voided."""

    pool: Row
    name: str
    formula: str
    steps: list[Step]
    total: str


def workings(statement: Statement, formula: int) -> list[Working]:
    return [_working(pool, statement.terms) for pool in statement.pools if pool["formula"] == formula]


def _working(pool: Row, terms: list[Row]) -> Working:
    lines = [line for line in terms if (line["formula"], line["pool"]) == (pool["formula"], pool["pool"])]
    groups = defaultdict(list)
    for line in lines:
        working = line["working"] or ""
        rates = [value for name, value in factors(working).items() if name not in _DAILY and not is_fee(name)]
        groups[line["shortfall_cause"] or "", in_names(working), *rates].append(line)
    term = next((in_names(line["working"]) for line in lines if line["working"]), "")
    formula = term and in_names(pool["working"]).replace(SUM, f"{SUM} {term}")
    steps = [_step(groups[key]) for key in sorted(groups)]
    return Working(pool, _name(pool, lines[0]), formula, steps, in_figures(pool["working"]))


def _name(pool: Row, line: Row) -> str:
    """The pools of Formula 1 and of prizes are named by mmpay. Any other has the name that its rule rows give."""
    if pool["formula"] == 1:
        return _("fees")
    name: str = pool["pool"]
    return name if line["trading_day"] else name.replace("prize", _("prize"), 1)


def _step(lines: list[Row]) -> Step:
    outcome = CAUSES.get(lines[0]["shortfall_cause"], N_("Full presence")) if lines[0]["trading_day"] else N_("Prize")
    return Step(
        translated(outcome), len(lines), _gathered([line["working"] for line in lines]), sum(x["term"] for x in lines)
    )


def _gathered(texts: list[str]) -> str:
    """Fees are added up. A factor that differs between the lines keeps its name, under a sum."""
    if not texts[0]:
        return _("Not paid")
    of_lines = [factors(text) for text in texts]
    columns = {name: [line[name] for line in of_lines] for name in of_lines[0]}
    fees = {name: sum(values, Decimal(0)) for name, values in columns.items() if is_fee(name)}
    known = {name: values[0] for name, values in columns.items() if len(set(values)) == 1} | fees
    text, is_uniform = in_figures(texts[0], known), len(known) == len(columns)
    if fees:
        return text if is_uniform else _("{working}, quantum by quantum", working=text)
    if not is_uniform:
        return f"{SUM} {text}"
    return text if len(texts) == 1 else f"{len(texts)} × {text}"

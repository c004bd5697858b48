"""Formula 1 and 2 with the numbers filled in, as lines of text for the page and the workbook."""

from dataclasses import dataclass
from decimal import Decimal

from mmpay.reports.month import Row, Statement
from mmpay.wording import CAUSES, money, number


@dataclass(frozen=True)
class Step:
    outcome: str
    quanta: int
    working: str
    term: Decimal


@dataclass(frozen=True)
class Working:
    """A row of payout_pools, and the steps whose terms it totals."""

    pool: Row
    steps: list[Step]


def workings(statement: Statement, formula: int) -> list[Working]:
    """Prizes have no steps, and are left out."""
    found = []
    for pool in statement.pools:
        rows = [row for row in statement.terms if (row["formula"], row["pool"]) == (formula, pool["pool"])]
        if rows and pool["formula"] == formula:
            found.append(Working(pool, [_step(row, has_l_factor=bool(statement.slots)) for row in rows]))
    return found


def _step(row: Row, *, has_l_factor: bool) -> Step:
    """A factor that differs between the quanta of a step stays a letter, under a sum."""
    indicator = "I" if row["indicator"] is None else number(row["indicator"], 6)
    if row["shortfall_cause"] == "voided":
        working = "Not paid"
    elif row["formula"] == 1:
        active, passive = (f"{number(row[f'{s}_share'])} × {money(row[f'fee_{s}'])}" for s in ("active", "passive"))
        factor = f"({indicator} + 1)"
        if has_l_factor:
            factor += f" × {'L' if row['l_factor'] is None else row['l_factor']}"
        working = f"({active} + {passive}) × {factor}{', quantum by quantum' if row['indicator'] is None else ''}"
    else:
        s1, s2 = number(row["s1"]), number(row["s2"])
        times = "Σ" if row["indicator"] is None else f"{row['quanta']} ×"
        working = f"{times} max(0, {indicator} × ({s2} − {s1}) + {s1})"
        if row["paid_days"] > 1:
            working += f" × {row['paid_days']} days covered"
    return Step(CAUSES.get(row["shortfall_cause"], "Full presence"), row["quanta"], working, row["term"])

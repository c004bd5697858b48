"""A statement as an xlsx workbook. Unlike the page, it cuts no list short."""

from collections.abc import Iterator
from pathlib import Path

from xlsxwriter import Workbook

from mmpay.reports.grids import slot_days
from mmpay.reports.month import Row, Statement
from mmpay.reports.sheets import COUNT, DATE, DURATION, MOMENT, MONEY, RATIO, SHARE, TEXT, Column, Sheets
from mmpay.reports.workings import workings
from mmpay.wording import CAUSES, PROVISIONAL, STATES

_NS_PER_DAY = 86_400 * 10**9
_GAPS = ("too_wide", "short_size", "crossed")

_K, _I, _Q = ({name: Column(name, COUNT, 5)} for name in "kiq")
_INSTRUMENT = {"asset": Column("Instrument"), **_K, **_I, **_Q}
_DAY = {"trading_day": Column("Trading Day", DATE)}
_SLOT = {"option_type": Column("Type", width=7), "strike_offset": Column("Strike offset", COUNT, 8)}
_PRESENCE = {"presence_share": Column("Presence", SHARE)}
_LEFT = {"amount_left": Column("Left on the table, RUB", MONEY, 14)}
_IN_DOUBT = {"is_in_doubt": Column("In doubt", width=9)}
_VOIDED = {"is_voided": Column("Voided", width=9)}

_QUANTA = {
    **_DAY,
    **_INSTRUMENT,
    **_PRESENCE,
    "min_presence_pct": Column("Minimum, %", MONEY),
    "full_presence_pct": Column("Full, %", MONEY),
    "is_miss": Column("Missed", width=9),
    **_VOIDED,
    "indicator": Column("I", RATIO),
    "l_factor": Column("L", COUNT, 5),
    "fee_active": Column("Active fees, RUB", MONEY),
    "fee_passive": Column("Passive fees, RUB", MONEY),
    "formula_1": Column("Formula 1, RUB", MONEY),
    "formula_2": Column("Formula 2, RUB", MONEY),
    **_LEFT,
    **_IN_DOUBT,
}
_ALLOWANCES = {
    **_INSTRUMENT,
    "misses": Column("Misses", COUNT),
    "allowed": Column("Allowed", COUNT),
    "misses_left": Column("Misses left", COUNT),
    "is_one_from_voiding": Column("One miss from voiding", width=14),
    "is_breached": Column("Breached"),
    **_VOIDED,
}
_MISSES = {**_DAY, **_INSTRUMENT, **_SLOT, **_PRESENCE, **_LEFT}
_RANKINGS = {
    "asset": Column("Instrument"),
    **_K,
    "quanta": Column("Quanta"),
    "place": Column("Place", COUNT, 7),
    "place_basis": Column("Place is"),
    "entrants": Column("Entrants in the data", COUNT),
    "prize": Column("Prize, RUB", MONEY),
    "is_provisional": Column("Provisional"),
    **_VOIDED,
    "rating": Column("R", RATIO),
    "gap_to_next_place": Column("Gap to the next place", RATIO),
    **{f"{term}_term": Column(f"{term.title()} term", RATIO) for term in ("presence", "passive", "active", "spread")},
    "next_place": Column("Next place", COUNT, 7),
    "next_prize": Column("It pays, RUB", MONEY),
    "term_with_most_room": Column("Term with most room"),
    "room_in_that_term": Column("Its room", RATIO),
    **_IN_DOUBT,
}
_DOUBTS = {
    "doubt": Column("Doubt", width=22),
    "section": Column("Section"),
    "message": Column("What contradicts what", width=70),
    "source_file": Column("File", width=24),
    "source_row": Column("Row", COUNT, 8),
    "first_at": Column("First time", MOMENT, 19),
    "last_at": Column("Last time", MOMENT, 19),
    "occurrences": Column("Times", COUNT, 8),
    "amount": Column("Rests on it, RUB", MONEY, 14),
    "remedy": Column("Remedy", width=50),
    "reason": Column("Accepted because", width=36),
}
_WARNINGS = {
    "warning": Column("Warning", width=22),
    "message": Column("What was seen", width=80),
    "occurrences": Column("Times", COUNT),
    "contracts": Column("Contracts", COUNT),
    "first_day": Column("First day", DATE),
    "last_day": Column("Last day", DATE),
}
_READINGS = {
    "clause": Column("Clause", width=34),
    "choice": Column("Our reading", width=70),
    "other_choice": Column("The other reading", width=46),
    "who_gains": Column("Who gains", width=36),
    "reading": Column("Name", width=16),
    "is_other_choice": Column("The other is adopted"),
}
_WORKINGS = [
    Column("Formula", COUNT, 9),
    Column("Pool"),
    Column("Step", width=26),
    Column("Quanta", COUNT, 9),
    Column("Working", width=70),
    Column("RUB", MONEY, 16),
]


def write_workbook(statement: Statement, path: Path) -> None:
    with path.open("wb") as file, Workbook(file, {"in_memory": True}) as book:
        sheets = Sheets(book)

        def listing(name: str, columns: dict[str, Column], rows: list[Row]) -> None:
            sheets.table(name, list(columns.values()), ([row[key] for key in columns] for row in rows))

        sheets.facts("Summary", "Market-maker statement", _summary(statement))
        listing("Doubts", _DOUBTS, statement.doubts)
        listing("Days", _QUANTA, statement.quanta)
        listing("Allowances", _ALLOWANCES, statement.allowances)
        gaps = {f"{state}_days": Column(STATES[state], DURATION) for state in _GAPS}
        listing("Misses", _MISSES | gaps, [_with_gaps_in_days(miss) for miss in statement.misses])
        listing("Rankings", _RANKINGS, statement.rankings)
        _strikes(sheets, statement)
        sheets.table("Formulas", _WORKINGS, _workings(statement))
        listing("Warnings", _WARNINGS, statement.warnings)
        listing("Readings", _READINGS, statement.readings)


def _summary(statement: Statement) -> Iterator[tuple[str, object, str]]:
    totals, period = statement.totals, statement.period
    mark = " (provisional)" if totals["is_provisional"] else ""
    in_doubt = {part: " (in doubt)" * totals[f"is_{part}in_doubt"] for part in ("", "formula_1_", "formula_2_")}
    for doubt in statement.doubts:
        verdict = f"Accepted: {doubt['reason']}" if doubt["is_accepted"] else doubt["remedy"]
        yield "Accepted doubt" if doubt["is_accepted"] else "IN DOUBT", f"{doubt['message']} {verdict}", TEXT
    yield "Maker", totals["maker"], TEXT
    if totals["client"]:
        yield "Client", totals["client"], TEXT
    yield "Agreement", totals["agreement"], TEXT
    yield "Programme", statement.programme, TEXT
    yield "Month", period["month"] + (", to date" if period["is_month_to_date"] else ""), TEXT
    yield "Judged through", period["through"], DATE
    yield f"Payout{' to date' if period['is_month_to_date'] else ''}, RUB{mark}{in_doubt['']}", totals["amount"], MONEY
    yield f"    Formula 1{in_doubt['formula_1_']}", totals["formula_1"], MONEY
    yield f"    Formula 2{mark}{in_doubt['formula_2_']}", totals["formula_2"], MONEY
    yield "Left on the table, RUB", totals["amount_left"], MONEY
    for cause, label in CAUSES.items():
        yield f"    {label}", totals[cause], MONEY
    if statement.rankings:
        yield "The next better places would add, RUB", totals["next_places"], MONEY
    else:
        yield "At full presence, RUB", totals["amount_at_full_presence"], MONEY
    if statement.quanta and not statement.doubts:
        yield from (("Checked", line, TEXT) for line in statement.checked)
    for reading in statement.readings:
        if reading["is_other_choice"] or reading["depends_on_inputs"]:
            label, text = (
                ("Other choice adopted", "other_choice") if reading["is_other_choice"] else ("Reading", "choice")
            )
            yield f"{label}: {reading['reading']}", reading[text], TEXT
    if mark:
        yield "Why provisional", PROVISIONAL, TEXT
    for void in statement.voids:
        yield f"Voided: {void['assets']} in q={void['quanta']}", void["void_reason"], TEXT
    if not statement.quanta:
        yield "Note", "The agreement had no obligation on any Trading Day judged.", TEXT
    if statement.has_file_warnings:
        yield "Note", "The month overview has warnings about the input files.", TEXT


def _with_gaps_in_days(miss: Row) -> Row:
    """A spreadsheet counts time in days."""
    return miss | {f"{state}_days": miss[f"{state}_ns"] / _NS_PER_DAY for state in _GAPS}


def _strikes(sheets: Sheets, statement: Statement) -> None:
    labels = _K | _I | _Q | _SLOT
    rows = (
        [*(slot[key] for key in labels), *(share for share, _ in slot_days(slot, statement.days))]
        for slot in statement.slots
    )
    sheets.table("Strikes", [*labels.values(), *(Column(day, SHARE, 9) for day in statement.days)], rows)


def _workings(statement: Statement) -> Iterator[list[object]]:
    for formula in (1, 2):
        for working in workings(statement, formula):
            pool = working.pool
            for step in working.steps:
                yield [formula, pool["pool"], step.outcome, step.quanta, step.working, step.term]
            total = f"{working.total}, rounded to the kopeck"
            yield [formula, pool["pool"], "Paid", pool["lines"], total, pool["amount"]]

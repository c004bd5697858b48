"""A statement as an xlsx workbook. Unlike the page, it cuts no list short."""

from collections.abc import Iterator
from pathlib import Path

from xlsxwriter import Workbook

from mmpay.language import N_, _, translated
from mmpay.reports.findings import message, void_reason
from mmpay.reports.grids import slot_days
from mmpay.reports.month import Row, Statement
from mmpay.reports.sheets import COUNT, DATE, DURATION, MOMENT, MONEY, RATIO, SHARE, TEXT, Column, Sheets
from mmpay.reports.workings import workings
from mmpay.wording import CAUSES, PROVISIONAL, STATES

_NS_PER_DAY = 86_400 * 10**9
_GAPS = ("too_wide", "short_size", "crossed")
_INDENT = "    "
# Columns that hold mmpay's own words, and the codes among them. Users' names are never translated.
_OUR_WORDS = {
    "remedy",
    "clause",
    "choice",
    "other_choice",
    "who_gains",
    "option_type",
    "place_basis",
    "term_with_most_room",
}
CODES = (N_("published"), N_("computed"), N_("presence"), N_("passive"), N_("active"), N_("spread"))

_K, _I, _Q = ({name: Column(name, COUNT, 5)} for name in "kiq")
_INSTRUMENT = {"asset": Column(N_("Instrument")), **_K, **_I, **_Q}
_DAY = {"trading_day": Column(N_("Trading Day"), DATE)}
_SLOT = {"option_type": Column(N_("Type"), width=7), "strike_offset": Column(N_("Strike offset"), COUNT, 8)}
_PRESENCE = {"presence_share": Column(N_("Presence"), SHARE)}
_LEFT = {"amount_left": Column(N_("Left on the table, RUB"), MONEY, 14)}
_IN_DOUBT = {"is_in_doubt": Column(N_("In doubt"), width=9)}
_VOIDED = {"is_voided": Column(N_("Voided"), width=9)}

_QUANTA = {
    **_DAY,
    **_INSTRUMENT,
    **_PRESENCE,
    "min_presence_pct": Column(N_("Minimum, %"), MONEY),
    "full_presence_pct": Column(N_("Full, %"), MONEY),
    "is_miss": Column(N_("Missed"), width=9),
    **_VOIDED,
    "indicator": Column("I", RATIO),
    "l_factor": Column("L", COUNT, 5),
    "fee_active": Column(N_("Active fees, RUB"), MONEY),
    "fee_passive": Column(N_("Passive fees, RUB"), MONEY),
    "formula_1": Column(N_("Formula 1, RUB"), MONEY),
    "formula_2": Column(N_("Formula 2, RUB"), MONEY),
    **_LEFT,
    **_IN_DOUBT,
}
_ALLOWANCES = {
    **_INSTRUMENT,
    "misses": Column(N_("Misses"), COUNT),
    "allowed": Column(N_("Allowed"), COUNT),
    "misses_left": Column(N_("Misses left"), COUNT),
    "is_one_from_voiding": Column(N_("One miss from voiding"), width=14),
    "is_breached": Column(N_("Breached")),
    **_VOIDED,
}
_MISSES = {**_DAY, **_INSTRUMENT, **_SLOT, **_PRESENCE, **_LEFT}
_RANKINGS = {
    "asset": Column(N_("Instrument")),
    **_K,
    "quanta": Column(N_("Quanta")),
    "place": Column(N_("Place"), COUNT, 7),
    "place_basis": Column(N_("Place is")),
    "entrants": Column(N_("Entrants in the data"), COUNT),
    "prize": Column(N_("Prize, RUB"), MONEY),
    "is_provisional": Column(N_("Provisional")),
    **_VOIDED,
    "rating": Column("R", RATIO),
    "gap_to_next_place": Column(N_("Gap to the next place"), RATIO),
    "presence_term": Column(N_("Presence term"), RATIO),
    "passive_term": Column(N_("Passive term"), RATIO),
    "active_term": Column(N_("Active term"), RATIO),
    "spread_term": Column(N_("Spread term"), RATIO),
    "next_place": Column(N_("Next place"), COUNT, 7),
    "next_prize": Column(N_("It pays, RUB"), MONEY),
    "term_with_most_room": Column(N_("Term with most room")),
    "room_in_that_term": Column(N_("Its room"), RATIO),
    **_IN_DOUBT,
}
_DOUBTS = {
    "doubt": Column(N_("Doubt"), width=22),
    "section": Column(N_("Section")),
    "message": Column(N_("What contradicts what"), width=70),
    "source_file": Column(N_("File"), width=24),
    "source_row": Column(N_("Row"), COUNT, 8),
    "first_at": Column(N_("First time"), MOMENT, 19),
    "last_at": Column(N_("Last time"), MOMENT, 19),
    "occurrences": Column(N_("Times"), COUNT, 8),
    "amount": Column(N_("Rests on it, RUB"), MONEY, 14),
    "remedy": Column(N_("Remedy"), width=50),
    "reason": Column(N_("Accepted because"), width=36),
}
_WARNINGS = {
    "warning": Column(N_("Warning"), width=22),
    "message": Column(N_("What was seen"), width=80),
    "occurrences": Column(N_("Times"), COUNT),
    "contracts": Column(N_("Contracts"), COUNT),
    "first_day": Column(N_("First day"), DATE),
    "last_day": Column(N_("Last day"), DATE),
}
_READINGS = {
    "clause": Column(N_("Clause"), width=34),
    "choice": Column(N_("Our reading"), width=70),
    "other_choice": Column(N_("The other reading"), width=46),
    "who_gains": Column(N_("Who gains"), width=36),
    "reading": Column(N_("Name"), width=16),
    "is_other_choice": Column(N_("The other is adopted")),
}
_WORKINGS = [
    Column(N_("Formula"), COUNT, 9),
    Column(N_("Pool")),
    Column(N_("Step"), width=26),
    Column(N_("Quanta"), COUNT, 9),
    Column(N_("Working"), width=70),
    Column(N_("RUB"), MONEY, 16),
]


def write_workbook(statement: Statement, path: Path) -> None:
    with path.open("wb") as file, Workbook(file, {"in_memory": True}) as book:
        sheets = Sheets(book)

        def listing(name: str, columns: dict[str, Column], rows: list[Row]) -> None:
            sheets.table(name, list(columns.values()), ([_cell(row, key) for key in columns] for row in rows))

        sheets.facts(_("Summary"), N_("Market-maker statement"), _summary(statement))
        listing(_("Doubts"), _DOUBTS, statement.doubts)
        listing(_("Days"), _QUANTA, statement.quanta)
        listing(_("Allowances"), _ALLOWANCES, statement.allowances)
        gaps = {f"{state}_days": Column(STATES[state], DURATION) for state in _GAPS}
        listing(_("Misses"), _MISSES | gaps, [_with_gaps_in_days(miss) for miss in statement.misses])
        listing(_("Rankings"), _RANKINGS, statement.rankings)
        _strikes(sheets, statement)
        sheets.table(_("Formulas"), _WORKINGS, _workings(statement))
        listing(_("Warnings"), _WARNINGS, statement.warnings)
        listing(_("Readings"), _READINGS, statement.readings)


def _summary(statement: Statement) -> Iterator[tuple[str, object, str]]:
    totals, period = statement.totals, statement.period
    is_to_date = period["is_month_to_date"]
    mark, doubted = (f" ({flag})" for flag in (_("provisional"), _("in doubt")))
    mark *= totals["is_provisional"]
    in_doubt = {part: doubted * totals[f"is_{part}in_doubt"] for part in ("", "formula_1_", "formula_2_")}
    for doubt in statement.doubts:
        if doubt["is_accepted"]:
            yield _("Accepted doubt"), message(doubt) + " " + _("Accepted: {reason}", reason=doubt["reason"]), TEXT
        else:
            yield _("IN DOUBT"), f"{message(doubt)} {translated(doubt['remedy'])}", TEXT
    yield _("Maker"), totals["maker"], TEXT
    if totals["client"]:
        yield _("Client"), totals["client"], TEXT
    yield _("Agreement"), totals["agreement"], TEXT
    yield _("Programme"), statement.programme, TEXT
    yield _("Month"), _("{month}, to date", month=period["month"]) if is_to_date else period["month"], TEXT
    yield _("Judged through"), period["through"], DATE
    yield (_("Payout to date, RUB") if is_to_date else _("Payout, RUB")) + mark + in_doubt[""], totals["amount"], MONEY
    yield _INDENT + _("Formula 1") + in_doubt["formula_1_"], totals["formula_1"], MONEY
    yield _INDENT + _("Formula 2") + mark + in_doubt["formula_2_"], totals["formula_2"], MONEY
    yield _("Left on the table, RUB"), totals["amount_left"], MONEY
    for cause, label in CAUSES.items():
        yield _INDENT + translated(label), totals[cause], MONEY
    if statement.rankings:
        yield _("The next better places would add, RUB"), totals["next_places"], MONEY
    else:
        yield _("At full presence, RUB"), totals["amount_at_full_presence"], MONEY
    if statement.quanta and not statement.doubts:
        yield from ((_("Checked"), line, TEXT) for line in statement.checked)
    for reading in statement.readings:
        if reading["is_other_choice"]:
            yield _("Other choice adopted: {name}", name=reading["reading"]), translated(reading["other_choice"]), TEXT
        elif reading["depends_on_inputs"]:
            yield _("Reading: {name}", name=reading["reading"]), translated(reading["choice"]), TEXT
    if mark:
        yield _("Why provisional"), translated(PROVISIONAL), TEXT
    for void in statement.voids:
        yield _("Voided: {assets} in q={quanta}", assets=void["assets"], quanta=void["quanta"]), void_reason(void), TEXT
    if not statement.quanta:
        yield _("Note"), _("The agreement had no obligation on any Trading Day judged, so nothing is due."), TEXT
    if statement.has_file_warnings:
        yield _("Note"), _("The month overview has warnings about the input files."), TEXT


def _cell(row: Row, key: str) -> object:
    if key == "message":
        return message(row)
    return translated(row[key]) if key in _OUR_WORDS else row[key]


def _with_gaps_in_days(miss: Row) -> Row:
    """A spreadsheet counts time in days."""
    return miss | {f"{state}_days": miss[f"{state}_ns"] / _NS_PER_DAY for state in _GAPS}


def _strikes(sheets: Sheets, statement: Statement) -> None:
    labels = _K | _I | _Q | _SLOT
    rows = (
        [*(_cell(slot, key) for key in labels), *(share for share, _is_miss in slot_days(slot, statement.days))]
        for slot in statement.slots
    )
    sheets.table(_("Strikes"), [*labels.values(), *(Column(day, SHARE, 9) for day in statement.days)], rows)


def _workings(statement: Statement) -> Iterator[list[object]]:
    for formula in (1, 2):
        for working in workings(statement, formula):
            pool = working.pool
            for step in working.steps:
                yield [formula, working.name, step.outcome, step.quanta, step.working, step.term]
            total = _("{working}, rounded to the kopeck", working=working.total)
            yield [formula, working.name, _("Paid"), pool["lines"], total, pool["amount"]]

"""Every declared column goes through the damage that fits its type, in its own copy of each firm that has it.

A damage moves no figure, is refused, is put in doubt, or is unseen. What is unseen must be declared as `blind`.
"""

import re
from collections import Counter, defaultdict
from pathlib import Path

import pytest

from mmpay.intake.layouts import meta_of
from mmpay.project import PROJECT_DIR
from support.damage import INPUTS, TABLES, declared_blind, every_damage
from support.firms import CALENDAR, DAYS, EXCHANGE, MARK, exchange_rows, firms, marks, renamed
from support.month import Month
from support.rerun import rerun

OUTCOMES = ["moves no figure", "refused", "put in doubt", "unseen"]
HARMLESS, REFUSED, DOUBTED, UNSEEN = OUTCOMES
FIGURES = """
    select programme || agreement, formula::varchar, amount, is_in_doubt or is_provisional from payouts
    union all
    select contract, concat(section, ' ', trading_day), sum(amount), bool_or(is_in_doubt) from variation_margin
    group by all
"""


def mark_in(text):
    found = re.search(r"Q[A-Z]{3}", text or "") or re.search(r"q[a-z]{3}\b", text or "")
    return found and found[0].upper()


def month_of(copies, calendar, with_exchange):
    """The month, and whose each row of each input is."""
    month, owners = Month(), defaultdict(list)
    month.rows["calendar"] = calendar
    for mark, (kind, damage) in copies.items():
        firm = firms()[kind]
        reported = {"exchange_positions": exchange_rows()} if with_exchange and kind == "perpetual" else {}
        for name, rows in (firm.rows | reported).items():
            rows = damage.applied_to(rows) if damage and damage.input == name else rows
            month.rows[name] += [renamed(row, mark) for row in rows]
            owners[name] += [mark] * len(rows)
        for name, rows in firm.rules.items():
            month.rules[name] += [renamed(row, mark) for row in rows]
    return month, owners


def judge(folder, cases, calendar=None, with_exchange=False):
    """The outcome of each (firm, damage). Refused copies are taken out until the month runs, as a user would mend."""
    whole = [(kind, None) for kind in firms()]
    copies, outcomes = dict(zip(marks(), [*whole, *cases], strict=False)), {}
    assert len(copies) == len(whole) + len(cases)
    while True:
        month, owners = month_of(copies, calendar or Month(*CALENDAR).rows["calendar"], with_exchange)
        problems = rerun(folder, "2025-04", month, select=["input_problems"], check=False, through=DAYS[-1]).problems
        if not problems:
            break
        if calendar:
            return None, None
        for problem in problems:
            if "more problems have the same remedy" not in problem["cause"]:
                row = problem["source_row"]
                mark = owners[Path(problem["source_file"]).stem][row - 1] if row else mark_in(problem["cause"])
                assert mark and problem["remedy"], problem
                outcomes |= {copies.pop(mark): REFUSED} if mark in copies else {}

    built = rerun(folder, "2025-04", month, select=["payouts", "variation_margin", "doubts"], through=DAYS[-1])
    figures = defaultdict(dict)
    for owner, figure, amount, is_flagged in built.rows(FIGURES):
        figures[mark_in(owner)][figure.replace(mark_in(owner), MARK)] = amount, is_flagged
    named = {mark_in(names) for (names,) in built.rows("select concat(agreement, section, contract) from doubts")}
    right = {kind: figures[mark] for mark, (kind, damage) in copies.items() if not damage}
    for mark, (kind, damage) in copies.items():
        if damage:
            outcomes[kind, damage] = outcome(right[kind], figures[mark], mark in named)
    return outcomes, right


def outcome(right, got, is_named):
    """A figure that has gone cannot be flagged, so a doubt must name its firm."""
    gone = (None, is_named)
    moved = [name for name in right | got if right.get(name, gone)[0] != got.get(name, gone)[0]]
    return HARMLESS if not moved else DOUBTED if all(got.get(name, gone)[1] for name in moved) else UNSEEN


@pytest.fixture(scope="module")
def trial(tmp_path_factory):
    folder, damages = tmp_path_factory.mktemp("damage"), list(every_damage())
    cases = [
        (kind, damage)
        for kind, firm in firms().items()
        for damage in damages
        if damage.applied_to(rows := firm.rows.get(damage.input, [])) != rows
    ]
    outcomes, right = judge(folder, cases)
    # The calendar is everyone's, so each damage to it takes a month.
    for damage in (damage for damage in damages if damage.input == "calendar"):
        _, got = judge(folder, [], damage.applied_to(Month(*CALENDAR).rows["calendar"]))
        outcomes |= {(kind, damage): outcome(right[kind], got[kind], False) if got else REFUSED for kind in right}
    return outcomes, right


def test_each_column_declares_its_witness_or_that_it_has_none():
    known = {*meta_of(INPUTS)["witnesses"], "none"}
    for table in TABLES:
        for column in table["columns"]:
            meta = meta_of(column)
            assert ("witness" in meta) != (meta.get("moves_money") is False), (table["name"], column["name"])
            assert "witness" not in meta or (meta["witness"] and set(meta["witness"]) <= known), column["name"]


def test_the_whole_firms_are_paid_and_not_in_doubt(trial):
    _, right = trial
    assert not any(is_flagged for figures in right.values() for _, is_flagged in figures.values())
    assert all(amount > 0 for kind in ("futures", "options") for amount, _ in right[kind].values())
    margin = [amount for figure, (amount, _) in sorted(right["perpetual"].items()) if len(figure) > 1]
    assert margin == [margin for *_, margin in EXCHANGE]


def test_every_column_meets_its_damage(trial):
    met = {(damage.input, damage.column) for _, damage in trial[0]}
    assert met == {(damage.input, damage.column) for damage in every_damage()}


def test_what_is_unseen_is_what_is_declared_blind(trial):
    unseen = {damage for (_, damage), outcome in trial[0].items() if outcome == UNSEEN}
    assert sorted(unseen) == sorted(declared_blind())


def test_a_column_that_moves_no_money_moves_none(trial):
    harmless = {(t["name"], c["name"]) for t in TABLES for c in t["columns"] if "witness" not in meta_of(c)}
    assert {found for (_, d), found in trial[0].items() if (d.input, d.column) in harmless} == {HARMLESS}


def test_with_the_exchanges_own_margin_no_damage_to_margin_is_unseen(trial, tmp_path):
    cases = [case for case, outcome in trial[0].items() if case[0] == "perpetual" and outcome == UNSEEN]
    outcomes, right = judge(tmp_path, cases, with_exchange=True)
    assert not any(is_flagged for _, is_flagged in right["perpetual"].values())
    assert len(outcomes) > 10
    assert {case for case, outcome in outcomes.items() if outcome != DOUBTED} == set()


def test_the_manual_gives_the_tally_and_the_blind_list(trial):
    page = (PROJECT_DIR / "docs" / "doubts.md").read_text("utf-8")
    tally = Counter(trial[0].values())
    assert "| " + " | ".join(str(count) for count in (tally.total(), *map(tally.get, OUTCOMES))) + " |" in page
    listed = re.findall(r"^\| `(\w+)` \| (.*) \|$", page.partition("## What cannot be seen")[2], re.MULTILINE)
    assert {name: set(re.findall(r"`(\w+)`|rows", text)) for name, text in listed} == {
        name: {damage.column for damage in declared_blind() if damage.input == name}
        for name in {damage.input for damage in declared_blind()}
    }

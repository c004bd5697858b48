"""A scenario is a few rule rows laid over the month's own, or a setting of the dbt project."""

import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path

import polars as pl

from mmpay.database import Connection, records
from mmpay.errors import InputError, Problem
from mmpay.explain.subject import require_agreement
from mmpay.intake.discovery import RULES
from mmpay.intake.layouts import SOURCE_FILE, SOURCE_ROW
from mmpay.intake.prepare import stage
from mmpay.intake.record import Intake
from mmpay.intake.seeds import CITATION, rule_tables
from mmpay.language import N_, _, ngettext, translated
from mmpay.publish.revision import Revision

_ADOPTED = "adopted_readings"


@dataclass(frozen=True)
class Scenario:
    """`describe` speaks the language of the moment. `rules` has rows by table, as text, as a staged rule file does."""

    name: str
    describe: Callable[[], str]
    rules: dict[str, pl.DataFrame] = field(default_factory=dict)
    settings: dict[str, str] = field(default_factory=dict)

    @property
    def first_models(self) -> list[str]:
        """The models that it changes directly. Those after them are built again."""
        return [f"stg_rules_{name}" for name in self.rules] or ["int_windows"]

    def write_rules(self, own: Path, into: Path) -> None:
        """The month's own rule rows, less those whose key the scenario has, and then the scenario's."""
        into.mkdir()
        if own.is_dir():
            shutil.copytree(own, into, dirs_exist_ok=True)
        for name, rows in self.rules.items():
            file = into / f"{name}.csv"
            kept = [_read(file).join(rows, on=rule_tables()[name].layout.key, how="anti")] if file.exists() else []
            file.write_text(pl.concat([*kept, rows], how="diagonal").write_csv(), encoding="utf-8")


def refuse_unknown(revision: Revision, readings: tuple[str, ...], agreement: str | None) -> None:
    switchable = rule_tables()[_ADOPTED].layout.column("reading").choices
    if unknown := [name for name in readings if name not in switchable]:
        remedy = f"Choose from {', '.join(switchable)}."
        raise InputError(Problem("--reading", f"no reading {name!r} can be switched", remedy) for name in unknown)
    if agreement is not None:
        with revision.connect() as connection:
            require_agreement(connection, agreement)


def of_rules(folder: Path, scratch: Path) -> Scenario:
    """An amendment: rule files in `folder`, or in its own rules/, in any form that a run reads."""
    given, staged, intake = scratch / "given", scratch / "staged", Intake()
    for path in (given, staged):
        path.mkdir(parents=True)
    (given / RULES).symlink_to((folder / RULES if (folder / RULES).is_dir() else folder).resolve())
    stage(given, staged, intake)
    if not any(file.rows for file in intake.files) and not intake.problems:
        remedy = "Put the amended rows there, in files named after their rule tables. `mmpay rules` exports them."
        intake.problems.append(Problem(str(folder), "it holds no rule row", remedy))
    if intake.problems:
        raise InputError(intake.problems)
    rules = {file.stem: _read(file) for file in sorted((staged / RULES).glob("*.csv"))}

    def describe() -> str:
        return ngettext(
            "{n} rule row of {tables}, from {folder}.",
            "{n} rule rows of {tables}, from {folder}.",
            sum(map(len, rules.values())),
            tables=", ".join(rules),
            folder=folder,
        )

    return Scenario("rules", describe, rules)


def of_readings(published: Connection, names: tuple[str, ...], *, every: bool) -> list[Scenario]:
    """Each switches a reading from the choice that the month was published under to the other."""
    sql = """select reading, choice, other_choice, bool_and(is_other_choice) as is_adopted
             from readings_relied_on where is_switchable group by all order by reading"""
    relied_on = {row["reading"]: row for row in records(published, sql)}
    scenarios = []
    for name in dict.fromkeys([*names, *(relied_on if every else ())]):
        row = relied_on.get(name, {"is_adopted": False, "other_choice": N_("It bears on no agreement of this month.")})
        choice, text = ("shipped", row["choice"]) if row["is_adopted"] else ("other", row["other_choice"])
        cells = {"reading": name, "choice": choice, CITATION: "", SOURCE_FILE: "--reading", SOURCE_ROW: "1"}
        scenarios.append(Scenario(name, partial(translated, text), {_ADOPTED: pl.DataFrame([cells])}))
    return scenarios


def of_tighter(ticks: int, agreement: str | None) -> Scenario:
    def describe() -> str:
        return ngettext(
            "{who} quotes {n} tick tighter, with the same trades.",
            "{who} quotes {n} ticks tighter, with the same trades.",
            ticks,
            who=agreement or _("Every agreement"),
        )

    settings = {"tighter": str(ticks), "tighter_agreement": agreement or ""}
    return Scenario(f"tighter-{ticks}", describe, settings=settings)


def _read(file: Path) -> pl.DataFrame:
    return pl.read_csv(file.read_bytes(), infer_schema=False)

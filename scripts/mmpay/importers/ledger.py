"""The ledger of deliveries: which file came for which Trading Day.

An entry is a stretch of one file's rows: a date, and a phase of that date. Its Trading Day is worked out each time,
because the calendar that settles it may be imported later than the file.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from enum import IntEnum
from pathlib import Path, PurePath

import pyarrow as pa

from mmpay.database import Connection
from mmpay.importers.calendar import Calendar
from mmpay.importers.rules import Rules
from mmpay.importers.workspace import KEPT_FOLDER
from mmpay.intake.layouts import DATE, FLAG, INTEGER, TEXT
from mmpay.intake.parquet import open_parquet

OTHER = "other"
EARLIER_RELEASE = "imported before the ledger"

_SUFFIXES = re.compile(r"(\.(csv|txt|gz|bz2|xz|zip))+$")


class Phase(IntEnum):
    STATED = 0  # the date is the Trading Day, as the file or its neighbours say
    DAYTIME = 1
    CLEARING = 2  # the last rows of one day and the first of the next both come here
    EVENING = 3
    EITHER_EVENING = 4  # a report does not say whether it gives an evening's own date or that of its Trading Day


@dataclass(frozen=True)
class Entry:
    """Files with one `fingerprint` are one delivery. Those of an older release have numbers below zero."""

    delivery: int
    file: str
    report: str
    is_report: bool  # one of a member's daily reports, which a reissue replaces whole
    overrules: bool = False  # it came with --replace
    sha256: str | None = None
    fingerprint: str | None = None
    holds: str = OTHER
    day: date | None = None
    phase: int | None = None
    row_count: int = 0
    sections: tuple[str, ...] = ()
    has_fills: bool = False

    @property
    def name(self) -> str:
        return name_of(self.file)


SCHEMA = pa.schema(
    {
        **dict.fromkeys(("delivery", "phase", "row_count"), INTEGER),
        **dict.fromkeys(("file", "report", "sha256", "fingerprint", "holds"), TEXT),
        **dict.fromkeys(("is_report", "overrules", "has_fills"), FLAG),
        **{"day": DATE, "sections": pa.list_(TEXT)},
    }
)


def name_of(file: str) -> str:
    """What a report and its reissue share, wherever they lie and however they are packed."""
    return _SUFFIXES.sub("", PurePath(file).name.lower())


def path_in(data: Path) -> Path:
    return data / KEPT_FOLDER / "ledger.parquet"


def load(data: Path) -> list[Entry]:
    if not (path := path_in(data)).exists():
        return []
    with open_parquet(path, str(path)) as file:
        return [Entry(**row | {"sections": tuple(row["sections"])}) for row in file.read().to_pylist()]


def as_table(entries: Iterable[Entry], trading_day: Sequence[date] | None = None) -> pa.Table:
    table = pa.Table.from_pylist([vars(entry) for entry in entries], SCHEMA)
    return table if trading_day is None else table.append_column("trading_day", pa.array(trading_day, DATE))


def define_stretches(db: Connection, rules: Rules) -> None:
    """The macros of `Table.stretch`. A clearing may run past midnight, so a date lasts until 06:00."""
    db.execute(f"""
        create macro stretch(day, phase) as if(day is null, null, {{'day': day::date, 'phase': phase::bigint}});
        create macro stated(day) as stretch(day, {Phase.STATED:d});
        create macro clearing(day) as stretch(day, {Phase.CLEARING:d});
        create macro minute_of(ts) as make_timestamp(epoch_ns(ts) // 60000000000 * 60000000);
        create macro date_of(minute) as (minute - interval 6 hour)::date;
        create macro cut_off(day) as day + {rules.time_sql("cut_off", "day")};
        create macro placed(minute, evening) as stretch(date_of(minute), case
            when minute::date > date_of(minute) then {Phase.CLEARING:d}
            when minute >= cut_off(minute::date) + interval 10 minute then evening
            when minute >= cut_off(minute::date) then {Phase.CLEARING:d}
            else {Phase.DAYTIME:d}
        end);
        create macro moment(ts) as placed(minute_of(ts), {Phase.EVENING:d});
        create macro reported(ts) as if(
            ts::time = time '00:00', stated(ts), placed(minute_of(ts), {Phase.EITHER_EVENING:d})
        );
        create table session_days (session bigint, day date);
        create macro session_day(number) as (select min(day) from session_days where session = number);
    """)


def trading_days(entries: Iterable[Entry], calendar: Calendar) -> dict[Entry, date]:
    """The Trading Day of each entry that has a date."""
    by_delivery = defaultdict(list)
    for entry in entries:
        if entry.day:
            by_delivery[entry.delivery].append((entry, entry.day))
    return dict(pair for dated in by_delivery.values() for pair in _placed(dated, calendar))


def _placed(dated: list[tuple[Entry, date]], calendar: Calendar) -> Iterator[tuple[Entry, date]]:
    """A few rows past the cut-off never make one day's report pass for the next day's too."""
    by_day = {day for entry, day in dated if entry.phase in (Phase.STATED, Phase.DAYTIME)}

    def after(day: date) -> date:
        return calendar.after(day) if calendar.after(day) in by_day else calendar.possible_after(day)

    covered = {after(day - timedelta(1)) for day in by_day}
    begun = covered | {after(day) for entry, day in dated if entry.phase == Phase.EVENING}
    for entry, day in dated:
        own, following = after(day - timedelta(1)), after(day)
        if entry.phase == Phase.STATED:
            yield entry, day
        elif entry.phase == Phase.CLEARING:
            yield entry, following if following in begun and own not in covered else own
        elif entry.phase == Phase.EVENING:
            yield entry, own if entry.is_report and own in covered and following not in covered else following
        else:
            yield entry, following if entry.phase == Phase.EITHER_EVENING and following in covered else own


def delivered(entries: list[Entry], calendar: Calendar) -> list[tuple[date, Entry]]:
    """One entry for each file, Trading Day and thing that it holds.

    An older release kept no trace of a report with no rows, so each day of its logs is taken to have had every report.
    """
    days: dict[tuple[date, int, str, str], Entry] = {}
    for entry, day in trading_days(entries, calendar).items():
        so_far = days.get(key := (day, entry.delivery, entry.file, entry.holds))
        days[key] = (
            replace(
                entry,
                row_count=so_far.row_count + entry.row_count,
                sections=(*so_far.sections, *entry.sections),
                has_fills=so_far.has_fills or entry.has_fills,
            )
            if so_far
            else entry
        )
    logs = {holds for _, _, _, holds in days} - {OTHER}
    unrecorded = {(day, holds) for day, delivery, _, held in days if delivery < 0 and held != OTHER for holds in logs}
    unrecorded -= {(day, holds) for day, _, _, holds in days}
    return [
        *((key[0], entry) for key, entry in days.items()),
        *((day, Entry(-1, "", EARLIER_RELEASE, False, holds=holds)) for day, holds in unrecorded),
    ]

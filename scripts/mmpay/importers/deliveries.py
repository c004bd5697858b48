"""Enters an import's files in the ledger, each under the days that its rows or its neighbours show."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import PurePath
from typing import Any

from mmpay.files import digest_of, sha256
from mmpay.importers import ledger
from mmpay.importers.calendar import Calendar, dates_from
from mmpay.importers.job import Job
from mmpay.importers.ledger import OTHER, Entry, Phase
from mmpay.importers.readers.source import Source
from mmpay.importers.tables import KEPT, ORDERS, TRADES, Table

_HOLDS = {ORDERS: "orders", TRADES: "trades"}
_REPORT_NAME = re.compile(r"(?<![a-z])(?:([fo])(?:ordlog|04|07)|fpos)")
_DATE_IN_NAME = re.compile(r"(?<!\d)(?:(20\d\d)[-._]?(\d\d)[-._]?(\d\d)|(\d\d)[-._](\d\d)[-._](20\d\d))(?!\d)")
# The gateway has one table for both kinds. An option's long code has its expiry, and its short code has a strike.
_KINDS = """case
    when isin_id is not null then ['futures', 'option']
    when regexp_matches(contract, '[0-9]{6}[CP][AE]|^..[0-9.-]+[A-C][A-X][0-9][A-E]?$') then ['option']
    else ['futures']
end"""


@dataclass
class Deliveries:
    """`arrived` has an entry with no date for each delivery of this import, and `repeated` those that came before."""

    job: Job
    entries: list[Entry]
    arrived: dict[int, Entry] = field(default_factory=dict)
    repeated: set[int] = field(default_factory=set)
    _twins: list[tuple[str, Source]] = field(default_factory=list)
    _files: list[tuple[Entry, Source]] = field(default_factory=list)

    @property
    def logs_read(self) -> set[Table | None]:
        return {source.log for _, source in self._files}

    def admit(self, source: Source, origin: str, *, has_rows: bool) -> Entry | None:
        """Number a file whose layout is known. None if this import has had the same file already."""
        options, digest = source.options, sha256(source.path)
        read_as = (
            ledger.name_of(origin) if source.is_report else [options.section, str(options.as_of), options.security]
        )
        entry = Entry(0, origin, source.kind, source.is_report, self.job.replace, digest, digest_of([digest, read_as]))
        numbered = self._numbered(entry) if has_rows else None
        if has_rows and source.log in _HOLDS and (not numbered or numbered.delivery in self.repeated):
            self._twins.append((origin, source))
        self._files.append((numbered or entry, source))
        return numbered

    def _numbered(self, entry: Entry) -> Entry | None:
        """A file that came before keeps its number and its name, and its rows take the place of the old ones."""
        known = [*self.arrived.values(), *self.entries]
        if twin := next((other for other in known if other.fingerprint == entry.fingerprint), None):
            if twin.delivery in self.arrived:
                return None
            self.repeated.add(twin.delivery)
            entry = replace(entry, delivery=twin.delivery, file=twin.file, overrules=entry.overrules or twin.overrules)
        else:
            entry = replace(entry, delivery=max([0, *(other.delivery for other in known)]) + 1)
        self.arrived[entry.delivery] = entry
        return entry

    def adopt(self, logs: Mapping[Table, str]) -> None:
        """Make entries for the rows of a folder that has no ledger, from the file that each row names."""
        numbers: dict[str, int] = {}
        for number, file, stretch in self._stretches(logs, "arrival = 0"):
            delivery = number or numbers.setdefault(file, -len(numbers) - 1)
            is_report = bool(_REPORT_NAME.search(ledger.name_of(file)))
            self.entries.append(Entry(delivery, file, ledger.EARLIER_RELEASE, is_report, **stretch))

    def enter(self, logs: Mapping[Table, str], calendar: Calendar) -> None:
        new = [replace(self.arrived[number], **stretch) for number, _, stretch in self._stretches(logs, "arrival > 0")]
        new += list(self._without_rows(new, calendar))
        self.entries = [*(entry for entry in self.entries if entry.delivery not in self.repeated), *new]
        for origin, source in self._twins:
            self.job.report.repeats[(source.log or ORDERS).name][origin] += source.rows

    def _stretches(self, logs: Mapping[Table, str], condition: str) -> Iterator[tuple[int, str, dict[str, Any]]]:
        minutes = f"""
            select delivery, from_file, minute_of(ts) as ts, section, contract, max(isin_id) as isin_id,
                bool_or(action = 'fill') as has_fills, count(*) as size
            from {logs[ORDERS]} where {condition} group by all
        """
        others = " union ".join(
            f"select delivery, from_file, from_row, {table.stretch} as stretch from new_{table.name} where {condition}"
            for table in KEPT
        )
        query = f"""
            select
                delivery, from_file, kind || '_orders', stretch, sum(size), list(distinct section), bool_or(has_fills)
            from (select *, unnest({_KINDS}) as kind, {ORDERS.stretch} as stretch from ({minutes})) group by all
            union all
            select delivery, from_file, kind || '_trades', stretch, count(*), [], false
            from (select *, unnest({_KINDS}) as kind, {TRADES.stretch} as stretch from {logs[TRADES]} where {condition})
            group by all
            union all
            select delivery, from_file, '{OTHER}', stretch, count(*), [], false from ({others}) group by all
            order by all
        """
        for number, file, holds, stretch, size, sections, has_fills in self.job.workspace.rows(query):
            facts = {"holds": holds, "row_count": size, "sections": tuple(sorted(sections)), "has_fills": has_fills}
            yield number, file, facts | (stretch or {})

    def _without_rows(self, new: list[Entry], calendar: Calendar) -> Iterator[Entry]:
        """The days that a log covers with no row: a quiet day's report, and those inside the span of a longer file."""
        days: defaultdict[int, set[date]] = defaultdict(set)
        for entry, day in ledger.trading_days(new, calendar).items():
            if entry.phase in (Phase.STATED, Phase.DAYTIME):
                days[entry.delivery].add(day)
        numbers = {entry.fingerprint: number for number, entry in self.arrived.items()}
        beside: defaultdict[PurePath, set[date]] = defaultdict(set)
        for entry, source in self._files:
            if source.log or source.is_report:
                beside[PurePath(source.findings.file).parent] |= days[numbers.get(entry.fingerprint, 0)]
        for entry, source in self._files:
            if source.log not in _HOLDS or (source.rows and not entry.delivery):
                continue
            own = days[entry.delivery]
            holds = {one.holds for one in new if one.delivery == entry.delivery} - {OTHER} or _holds_by_name(source)
            if own and not (source.is_report and source.log is ORDERS):
                quiet = [day for day in dates_from(min(own), max(own)) if calendar.may_trade(day) and day not in own]
            elif own or (source.rows and not source.is_report):
                quiet = []
            else:
                quiet = self._day_from_outside(source, beside[PurePath(source.findings.file).parent], calendar)
            if source.rows and not own:  # an evening's rows are of their own date or of the next Trading Day
                dates = [one.day for one in new if one.delivery == entry.delivery and one.day]
                quiet = [day for day in quiet if any(day in (one, calendar.after(one)) for one in dates)]
            for day in quiet:
                dated = replace(entry, fingerprint=digest_of([entry.fingerprint, str(day), source.kind]))
                if numbered := entry if source.rows else self._numbered(dated):
                    yield from (replace(numbered, holds=one, day=day, phase=Phase.STATED) for one in sorted(holds))

    def _day_from_outside(self, source: Source, beside: set[date], calendar: Calendar) -> list[date]:
        """The date in the file's name, or else the one day of the files beside it, or else the date of its folder."""
        path = PurePath(source.findings.file)
        for days in (_dates_in(path.name), beside, _dates_in(path.parent.name), _dates_in("".join(path.parts[-4:-1]))):
            if len(days) == 1 and calendar.may_trade(*days):
                return list(days)
        if not source.rows:
            self.job.report.warn(
                f"{path} has no rows, and nothing shows which Trading Day it is for, so it counts for none. "
                "Import it with that day's other reports, or from a folder named like 2024-12-31."
            )
        return []


def _holds_by_name(source: Source) -> set[str]:
    named = _REPORT_NAME.search(ledger.name_of(source.findings.file))
    kinds = {"f": ["futures"], "o": ["option"]}.get(named[1] if named else "", [] if source.is_report else None)
    what = _HOLDS[source.log or ORDERS]
    return {f"{kind}_{what}" for kind in (("futures", "option") if kinds is None else kinds)} or {OTHER}


def _dates_in(name: str) -> set[date]:
    try:
        return {date(*map(int, found[:3] if found[0] else found[:2:-1])) for found in _DATE_IN_NAME.findall(name)}
    except ValueError:
        return set()

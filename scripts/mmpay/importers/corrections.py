"""Takes out the rows of deliveries that are reissued or withdrawn, and names those that a second copy lacks."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import product

import pyarrow as pa

from mmpay.errors import InputError, Problem
from mmpay.importers import ledger
from mmpay.importers.calendar import Calendar
from mmpay.importers.deliveries import Deliveries
from mmpay.importers.ledger import Entry, Phase
from mmpay.importers.tables import Table
from mmpay.wording import counted

_EXAMPLES = 3


class Corrections:
    """The table `rivalled` has the stretches that are withdrawn, or that are compared with a `rival` of their name."""

    def __init__(self, deliveries: Deliveries, calendar: Calendar, withdrawn: date | None) -> None:
        self._job, self.withdrawn = deliveries.job, withdrawn
        self._files = {entry.delivery: entry.file for entry in deliveries.entries}
        self._lacking: defaultdict[tuple[int, int, bool, bool], tuple[int, list[str]]] = defaultdict(lambda: (0, []))
        days = ledger.trading_days(deliveries.entries, calendar)
        pairs = list(self._withdrawals(days) if withdrawn else self._rivals(deliveries, days))
        self.entries = [entry for entry, _, _ in pairs]
        # The row of an older release may hold what several files said, so it goes only if the reissue lacks it.
        going = {entry for entry, rival, goes in pairs if goes and (entry.delivery > 0 or not rival)}
        emptied = {entry.delivery for entry in going if entry.delivery > 0} - {e.delivery for e in days.keys() - going}
        deliveries.entries = [e for e in deliveries.entries if e not in going and e.delivery not in emptied]
        self._whole = emptied | deliveries.repeated
        self._job.workspace.db.execute(
            "create table rivalled (delivery bigint, day date, phase bigint, rival bigint, goes bool)"
        )
        if pairs:
            rows = {(entry.delivery, entry.day, entry.phase, rival, goes) for entry, rival, goes in pairs}
            self._job.workspace.db.from_arrow(pa.table(list(zip(*rows, strict=True)), list("abcde"))).insert_into(
                "rivalled"
            )

    def _withdrawals(self, days: dict[Entry, date]) -> Iterator[tuple[Entry, int, bool]]:
        entries = [entry for entry, day in days.items() if day == self.withdrawn]
        if not entries:
            known = f"Give one of {min(days.values())} to {max(days.values())}." if days else "Check --data."
            raise InputError(
                Problem(str(self._job.workspace.data), f"nothing was imported for {self.withdrawn}", known)
            )
        self._job.report.notes += sorted({f"Withdrew {self.withdrawn} of {entry.file}" for entry in entries})
        return ((entry, 0, True) for entry in entries)

    def _rivals(self, deliveries: Deliveries, days: dict[Entry, date]) -> Iterator[tuple[Entry, int, bool]]:
        """Each entry with another copy of its report, and whether it gives way. A guessed day displaces nothing."""
        arrived, copies, notes = deliveries.arrived, defaultdict(list), set()
        for entry, day in days.items():
            copies[entry.name, day].append(entry)
        for (_, day), entries in copies.items():
            sure = {
                e.delivery: e for e in entries if e.is_report and e.phase not in (Phase.CLEARING, Phase.EITHER_EVENING)
            }
            for entry, rival in product(entries, sure.values()):
                is_new, is_rival_new = entry.delivery in arrived, rival.delivery in arrived
                # A file that comes back after it was replaced brings back what its reissue took out.
                is_back = is_new and rival.overrules and not self._job.replace
                if entry.delivery != rival.delivery and (is_rival_new or is_back):
                    yield entry, rival.delivery, (goes := self._job.replace and not is_new)
                    notes |= {f"Replaced {entry.file} of {day} with {rival.file}"} if goes else set()
        self._job.report.notes += sorted(notes)

    def order_dates(self) -> set[date]:
        """The calendar dates of the orders that may go. A clearing may run past midnight."""
        dated = [(entry.day, entry.phase) for entry in self.entries if entry.day and "orders" in entry.holds]
        return {day + timedelta(n) for day, phase in dated for n in range(1 + (phase == Phase.CLEARING))}

    def leaving(self, table: Table, rows: str) -> str:
        """SQL that is true for those of these rows that go. Notes the rows that a second copy lacks."""
        whole = f"delivery in ({', '.join(map(str, self._whole))})" if self._whole else "false"
        if not self.entries:
            return f"(arrival = 0 and {whole})"
        rivalled = f"(delivery, {table.stretch}) in (select (delivery, stretch(day, phase)) from rivalled where {{}})"
        if self.withdrawn:
            is_of_day = f"{table.stretch} = stated(date '{self.withdrawn}')"
            return f"coalesce({whole} or {rivalled.format('true')} or {is_of_day}, false)"
        is_replaced = f"coalesce(arrival = 0 and ({whole} or {rivalled.format('goes and delivery > 0')}), false)"
        self._note_lacking(table, rows, is_replaced)
        lacking = (
            f"(delivery, from_row, {table.stretch}) in (select (delivery, from_row, held) from lacking where goes)"
        )
        return f"({is_replaced} or coalesce(delivery < 0 and {lacking}, false))"

    def _note_lacking(self, table: Table, rows: str, is_replaced: str) -> None:
        workspace = self._job.workspace
        coded = self._job.coded(table, rows) if "contract" in table.schema.names else rows
        keyed = f"""(
            select delivery, from_row, hash({", ".join(table.key)}) as digest, {table.stretch} as held,
                {table.label} as label, {is_replaced} as is_replaced
            from {coded}
        )"""
        workspace.db.execute(f"""
            create or replace table lacking as
            select one.*, rival, goes from {keyed} as one
            join rivalled on one.delivery = rivalled.delivery and held = stretch(day, phase)
            anti join {keyed} as other on other.delivery = rival and other.digest = one.digest
        """)
        for *key, count, labels in workspace.rows(f"""
            select delivery, rival, goes, goes and stays, count(distinct digest), min(distinct label, {_EXAMPLES})
            from (
                select *, digest in (select digest from {keyed} where not is_replaced and delivery > 0) as stays
                from lacking
            )
            group by all
        """):
            so_far, examples = self._lacking[tuple(key)]
            self._lacking[tuple(key)] = (so_far + count, [*examples, *labels])

    def report(self) -> None:
        for (delivery, rival, goes, stays), (count, labels) in sorted(self._lacking.items()):
            examples = ", ".join(labels[:_EXAMPLES]) + (f" and {count - _EXAMPLES:,} more" if count > _EXAMPLES else "")
            new, old, rows = self._files[rival], self._files[delivery], counted(count, "row")
            if stays:
                self._job.report.warn(
                    f"{new} lacks {rows} of {old} that another file still gives: {examples}. "
                    "Import that file's reissue too, or withdraw the day and import it again."
                )
            elif goes:
                self._job.report.notes.append(f"Took out {rows} of {old} that {new} lacks: {examples}")
            else:
                self._job.report.warn(
                    f"{new} lacks {rows} of another copy of that report, {old}: {examples}. "
                    f"Every row of both counts. If {new} is the right one, import it alone with --replace."
                )

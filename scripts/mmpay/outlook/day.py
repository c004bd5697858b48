"""The rows of int_outlook, gathered into quanta in the order in which they need attention."""

from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Any

from mmpay import wording
from mmpay.database import Connection, records
from mmpay.errors import MmpayError
from mmpay.language import N_

Row = dict[str, Any]

HEADINGS = {
    "alarm": N_("Act now"),
    "slipping": N_("Not present, with time to spare"),
    "running": N_("Running"),
    "lost": N_("Lost"),
    "ahead": N_("Still to come"),
    "ended": N_("Ended"),
}
STATES = wording.STATES | {"unknown": N_("Not known to be present"), "in_break": N_("In the clearing break")}

_KEY = ("agreement", "k", "i", "q")
_SLOTS = f"""
    select *, is_slipping and spare_to_minimum_ns - unseen_ns <= ? as is_alarm
    from main_intermediate.int_outlook
    order by {", ".join(_KEY)}, option_type, strike_offset
"""
# No amounts: those of a day that is not over would be suppositions.
_DOUBTS = """
    select
        doubt, agreement, section, contract, false as is_accepted, null as reason, null as amount, null as amount_left,
        sum(occurrences) as occurrences,
        make_timestamp_ns(min(first_ns)) as first_at, make_timestamp_ns(max(last_ns)) as last_at,
        unnest(min(struct_pack(trading_day, first_ns, message, remedy, kind, details, source_file, source_row)))
    from main_intermediate.int_doubts
    where int_doubts.reason is null and bears_on not in ('margin', 'positions')
    group by doubt, agreement, section, contract
    order by doubt, agreement, section, contract
"""


@dataclass(frozen=True)
class Quantum:
    """One agreement, k, i and q."""

    slots: list[Row]

    @property
    def worst(self) -> Row:
        """The slot with the least time to spare, of those that are losing time if any is. It has the quantum's
        own columns too."""
        return min(self.slots, key=lambda slot: (not slot["is_slipping"], not _costs_only_pay(slot), _to_spare(slot)))

    @property
    def slipping(self) -> int:
        return sum(slot["is_slipping"] for slot in self.slots)

    @property
    def group(self) -> str:
        slot = self.worst
        if slot["is_slipping"]:
            return "alarm" if slot["is_alarm"] else "slipping"
        if slot["verdict"] == "lost":
            return "lost"
        return {"not_begun": "ahead", "ended": "ended"}.get(slot["state"], "running")


@dataclass(frozen=True)
class Outlook:
    moment_ns: int
    warn_minutes: float
    slots: list[Row]
    doubts: list[Row]
    trading_day: date
    is_day_assumed: bool
    last_row_ns: int | None
    may_feed_have_stopped: bool

    @property
    def is_alarm(self) -> bool:
        return any(slot["is_alarm"] for slot in self.slots)

    @property
    def groups(self) -> dict[str, list[Quantum]]:
        """The groups that have a quantum, each with the most pressing first."""
        quanta = [Quantum(list(slots)) for _, slots in groupby(self.slots, lambda slot: [slot[name] for name in _KEY])]
        groups: dict[str, list[Quantum]] = {name: [] for name in HEADINGS}
        for quantum in sorted(quanta, key=_urgency):
            groups[quantum.group].append(quantum)
        return {name: members for name, members in groups.items() if members}


def read_outlook(connection: Connection, moment_ns: int, warn_minutes: float) -> Outlook:
    if not (moments := records(connection, "from main_intermediate.int_moment")):
        raise MmpayError("The project's calendar and timetables put the moment in another Trading Day than mmpay does.")
    slots = records(connection, _SLOTS, round(warn_minutes * 60 * 10**9))
    return Outlook(moment_ns, warn_minutes, slots, records(connection, _DOUBTS), **moments[0])


def _costs_only_pay(slot: Row) -> bool:
    """Away after the minimum was met, which can still lower the indicator."""
    return slot["verdict"] == "safe" and slot["state"] not in ("present", "ended")


def _to_spare(slot: Row) -> int:
    return int(slot["spare_to_minimum_ns"] - slot["unseen_ns"])


def _urgency(quantum: Quantum) -> tuple[Any, ...]:
    slot = quantum.worst
    if slot["state"] in ("not_begun", "ended"):
        return (3, slot["from_ns"], 0)
    rank = 0 if _costs_only_pay(slot) else 1 if slot["verdict"] == "open" else 2
    return (rank, _to_spare(slot), -(slot["roubles_at_stake"] or 0))

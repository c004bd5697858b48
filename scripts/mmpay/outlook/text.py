"""An outlook for the terminal."""

from collections.abc import Iterator
from itertools import groupby

from mmpay import doubts, wording
from mmpay.explain.clock import time_of_day, timestamp
from mmpay.outlook.day import HEADINGS, STATES, Outlook, Quantum, Row
from mmpay.wording import counted, duration, money, number


def describe(outlook: Outlook) -> Iterator[str]:
    yield f"Outlook at {timestamp(outlook.moment_ns)} Moscow time, Trading Day {outlook.trading_day}"
    yield from _inputs(outlook)
    for group, quanta in outlook.groups.items():
        yield f"\n{HEADINGS[group].upper() if group == 'alarm' else HEADINGS[group]}"
        for quantum in quanta:
            title, details = _title(quantum.worst, outlook), list(_details(quantum))
            if group == "ended" and len(details) == 1:
                yield f"  {title}: {details[0]}"
            else:
                yield from (f"  {title}", *(f"    {line}" for line in details))
    if not outlook.slots:
        yield "\nNo agreement owes anything on this Trading Day."
    if outlook.doubts:
        yield "\nIN DOUBT: the inputs contradict each other"
    for kind, alike in groupby(outlook.doubts, lambda doubt: doubt["doubt"]):
        for doubt in (found := list(alike)):
            yield f"  {doubts.subject(doubt)} ({kind}): {doubt['message']}"
            yield "    " + "; ".join(filter(None, [doubts.place(doubt), doubts.extent(doubt)]))
        yield f"    Remedy: {found[0]['remedy']}"


def _inputs(outlook: Outlook) -> Iterator[str]:
    if outlook.last_row_ns is None:
        yield "The order log has no row yet."
    else:
        age = duration(outlook.moment_ns - outlook.last_row_ns)
        yield f"The order log's last row is {age} old ({timestamp(outlook.last_row_ns)})."
    if outlook.may_feed_have_stopped:
        yield "That is a long silence for this log: THE FEED MAY HAVE STOPPED. Resting orders are not counted as safe."
    if outlook.is_day_assumed:
        yield "The calendar ends before this day. The weekdays after its last row are taken for Trading Days."


def _title(slot: Row, outlook: Outlook) -> str:
    (day, start), end = timestamp(slot["from_ns"]).split(), time_of_day(slot["to_ns"])
    other_day = "" if timestamp(outlook.moment_ns).startswith(day) else f"{day} "
    marks = " (in doubt)" * slot["is_in_doubt"]
    return f"{slot['agreement']}: {slot['asset']} {wording.indices(slot)}, {other_day}{start[:5]}-{end[:5]}{marks}"


def _details(quantum: Quantum) -> Iterator[str]:
    slot = quantum.worst
    if quantum.group == "ahead":
        yield from map(_terms, quantum.slots)
    elif slot["state"] != "ended":
        others = f" ({quantum.slipping} of {len(quantum.slots)} slots are losing time)" * (quantum.slipping > 1)
        yield f"{_terms(slot)}: {STATES[slot['state']].lower()}{others}"
    if slot["verdict"] == "lost":
        yield f"{duration(-slot['spare_to_minimum_ns'])} short of the minimum; {_allowance(slot)}"
    elif slot["verdict"] == "voided":
        yield f"nothing at stake: already voided, as {slot['void_reason']}"
    elif slot["verdict"] == "safe":
        yield "the minimum is met" + ("" if slot["state"] == "ended" else f"; {_to_full(slot)}")
    else:
        if slot["state"] != "ended":
            yield f"{duration(slot['spare_to_minimum_ns'])} to spare before a miss; {_to_full(slot)}"
        if slot["unseen_ns"]:
            yield f"{duration(slot['unseen_ns'])} of its presence came after the log's last row, and may not be real"
        yield f"{money(slot['roubles_at_stake'])} RUB at stake; {_allowance(slot)}"
        if slot["would_void"]:
            yield f"A MISS WOULD VOID {', '.join(map(wording.indices, slot['would_void']))} for the month"


def _terms(slot: Row) -> str:
    limit = "not known yet" if slot["spread_limit"] is None else number(slot["spread_limit"])
    contract = " ".join(filter(None, [wording.slot(slot), slot["contract"] or "contract not known yet"]))
    return f"{contract}, limit {limit}, size {slot['min_size']:,}"


def _to_full(slot: Row) -> str:
    spare = slot["spare_to_full_ns"]
    return "the full threshold is out of reach" if spare < 0 else f"{duration(spare)} for the full threshold"


def _allowance(slot: Row) -> str:
    voided = f"; voided, as {slot['void_reason']}" if slot["void_reason"] else ""
    return f"{counted(slot['misses_left'], 'miss', 'misses')} left{voided}"

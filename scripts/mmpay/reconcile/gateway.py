"""Figures from fut_MM_info and opt_MM_info, whose rows name a section, an isin_id and a period."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from pathlib import Path

from mmpay.database import Connection, records
from mmpay.errors import InputError, Problem
from mmpay.files import sha256
from mmpay.importers.tables import CODES, INSTRUMENTS
from mmpay.intake.findings import Findings
from mmpay.intake.layouts import AGREEMENTS, SOURCE_FILE, SOURCE_ROW
from mmpay.intake.tables import read_table
from mmpay.publish.revision import Revision
from mmpay.reconcile.figures import Key, PresenceKey, Theirs
from mmpay.reconcile.layouts import INSTRUMENT_TABLE, MM_INFO
from mmpay.reconcile.reading import Given, Row, imported
from mmpay.wording import number

_SLOTS = """
    select agreement, trading_day, k, q, i, option_type, strike_offset,
           min(started_at) as period_start, max(ended_at) as period_end, list(distinct contract) as contracts
    from obligation_windows group by all
"""


def figures(given: Given, connection: Connection, revision: Revision, data: Path) -> list[Theirs]:
    """The last figure of each section and slot. A slot's contract changes when the central strike moves."""
    rows = sorted(given.rows[MM_INFO], key=lambda row: row["replrev"] or 0)
    if not rows:
        return []
    memberships = agreement_rows(revision, data)
    codes = contract_codes(rows, given, data)
    slots = defaultdict(list)
    for slot in records(connection, _SLOTS):
        for contract in slot["contracts"]:
            slots[contract, slot["strike_offset"], slot["period_start"], slot["period_end"]].append(
                PresenceKey.of(slot)
            )

    latest = {}
    for row in rows:
        names, section = codes[row["isin_id"]], row["client_code"]
        keys: list[Key] = [
            key
            for contract in names
            for key in slots.get((contract, row["cstrike_offset"], row["period_start"], row["period_end"]), [])
            if any(covers(membership, key.agreement, key.trading_day) for membership in memberships.get(section, []))
        ]
        for key in keys or [_described(row, names[0])]:
            figure = Theirs(key, Decimal(repr(row["percent_time"])), row[SOURCE_FILE], row[SOURCE_ROW])
            latest[key, section, row["agmt_id"]] = figure
    return list(latest.values())


def covers(membership: Row, agreement: str, day: date) -> bool:
    first, last = membership["valid_from"] or date.min, membership["valid_to"] or date.max
    return bool(membership["agreement"] == agreement and first <= day <= last)


def _described(row: Row, contract: str) -> str:
    offset = "" if row["cstrike_offset"] is None else f" at offset {number(row['cstrike_offset'])}"
    period = f"{row['period_start']:%Y-%m-%d %H:%M:%S} to {row['period_end']:%H:%M:%S}"
    return f"section {row['client_code']} in {contract}{offset}, {period}"


def agreement_rows(revision: Revision, data: Path) -> dict[str, list[Row]]:
    """By section, from the very files that the month was published from."""
    found = defaultdict(list)
    for file in revision.manifest["inputs"]:
        if file["input"] == AGREEMENTS.name:
            path = data / file["path"]
            if not path.is_file() or sha256(path) != file["sha256"]:
                cause = f"it is missing or has changed since revision {revision.number}, and it names the sections"
                remedy = "Give --data the inputs that the month was published from, or run the month again."
                raise InputError(Problem(str(path), cause, remedy))
            for batch in read_table(path, AGREEMENTS, Findings(str(path))):
                for row in batch.iter_rows(named=True):
                    found[row["section"]].append(row)
    return found


def contract_codes(rows: list[Row], given: Given, data: Path) -> dict[int, list[str]]:
    """Each isin_id's short and long code, since the inputs may use either."""
    short_codes = {row["long_code"]: row["short_code"] for row in imported(CODES, data)}
    codes = {}
    for row in (*imported(INSTRUMENTS, data), *given.rows[INSTRUMENTS], *given.rows[INSTRUMENT_TABLE]):
        names = (row["short_isin"], short_codes.get(row["isin"]), row["isin"])
        if any(names):
            codes[row["isin_id"]] = list(dict.fromkeys(filter(None, names)))
    for row in rows:
        if row["isin_id"] not in codes:
            cause = f"no instrument table names isin_id {row['isin_id']}"
            remedy = "Add that session's fut_sess_contents or opt_sess_contents to the files, or import it into --data."
            raise InputError(Problem(row[SOURCE_FILE], cause, remedy, row[SOURCE_ROW]))
    return codes

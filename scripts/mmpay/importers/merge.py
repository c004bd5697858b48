"""Reduces rows that share a key to one, and refuses those that contradict each other."""

from mmpay.errors import InputError, Problem
from mmpay.importers.tables import Table
from mmpay.importers.workspace import Workspace

MAX_PROBLEMS = 3


def merge(workspace: Workspace, table: Table, said: str, rows: str, into: str, *, replace: bool) -> None:
    """Make the table `into` from the relation `rows`, and the table `copies` of the rows that share a key.

    The copy that stays is the newest version, and among equals the first imported. Where it leaves a fact empty,
    another copy fills it in. With `replace`, the copies of this import come before those of earlier ones, which are
    marked as overruled in the table `said`. Each of `rows` has its `place` there.
    """
    preference = [
        *(["arrival = 0"] if replace else []),
        "is_overruled is true",
        *([f"{table.version} desc nulls last"] if table.version else []),
        *table.preference,
        f"if(is_overruled is true or {table.is_revisable}, -delivery, delivery)",
        "from_row",
    ]
    carried = ["from_file", "from_row", "arrival", *filter(None, [table.version, table.version_of])]
    kept = [f"first_value({name} ignore nulls) over same as kept_{name}" for name in table.facts]
    kept += [f"first_value({name}) over same as kept_{name}" for name in carried]
    key = ", ".join(table.key)
    # Most rows have no copy, and sorting them all would be most of an import's time.
    workspace.db.execute(
        f"create or replace table shared as select hash({key}) as digest from {rows} group by 1 having count(*) > 1"
    )
    workspace.db.execute(f"""
        create or replace table copies as
        select *, row_number() over same as copy_number, {", ".join(kept)}
        from {rows} semi join shared on hash({key}) = digest
        window same as (
            partition by {key} order by {", ".join(preference)}
            rows between unbounded preceding and unbounded following
        )
    """)
    _refuse_conflicts(workspace, table, replace)
    if replace:
        workspace.db.execute(f"""
            update {said} set is_overruled = true
            where rowid in (select place from copies where arrival = 0 and (kept_arrival > 0 or {differs(table)}))
        """)
    columns = [f"kept_{name} as {name}" if name in table.facts else name for name in table.schema.names]
    workspace.db.execute(f"""
        create or replace table {into} as
        select * exclude (place) from {rows} anti join shared on hash({key}) = digest
        union all select {", ".join(columns)}, arrival from copies where copy_number = 1
    """)


def drop_revised(workspace: Workspace, table: Table, arrival: int) -> None:
    """Of one gateway dump's versions of a row, keep the last. Outside the logs, replRev may restart."""
    key = ", ".join([*table.key, *(["isin_id"] if "isin_id" in table.schema.names else [])])
    workspace.db.execute(f"""
        delete from new_{table.name} where rowid in (
            select rowid from new_{table.name} where arrival = {arrival}
            qualify row_number() over (partition by {key} order by from_row desc) > 1
        )
    """)


def differs(table: Table) -> str:
    """SQL that is true for a row of `copies` which disagrees with the copy that stays."""
    return "(" + " or ".join(_differs_in(table, name) for name in table.facts) + ")"


def _differs_in(table: Table, fact: str) -> str:
    compared = dict(table.rough).get(fact, "{}")
    return f"{compared.format(fact)} <> {compared.format(f'kept_{fact}')}"


def _is_outdated(table: Table) -> str:
    if not table.version:
        return "false"
    same_record = f" and {table.version_of} = kept_{table.version_of}" if table.version_of else ""
    return f"coalesce({table.version} < kept_{table.version}{same_record}, false)"


def _refuse_conflicts(workspace: Workspace, table: Table, replace: bool) -> None:
    differences = ", ".join(
        f"if({_differs_in(table, name)}, '{name} is ' || {name}::text || ' here, not ' || kept_{name}::text, null)"
        for name in table.facts
    )
    is_revised = f"{table.is_revisable} and (arrival = 0 or kept_arrival = 0)"
    conflicts = workspace.rows(f"""
        select
            from_file, from_row, {table.label},
            concat_ws(', row ', kept_from_file, kept_from_row), concat_ws('; ', {differences})
        from copies
        where {differs(table)} and not {_is_outdated(table)} and is_overruled is not true
            and not ({replace} and arrival = 0) and not ({is_revised})
        order by arrival, from_row
        limit {MAX_PROBLEMS}
    """)
    remedy = "Leave out the file that is wrong. To overrule an earlier import, import the right file with --replace."
    if conflicts:
        raise InputError(
            Problem(file, f"{label} is also in {other}, and the two differ: {how}", remedy, row)
            for file, row, label, other, how in conflicts
        )

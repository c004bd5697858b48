"""One import, after its files are read: the new rows, beside those of earlier imports."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow as pa

from mmpay.errors import InputError, Problem, some_of
from mmpay.importers import stored
from mmpay.importers.merge import differs, merge
from mmpay.importers.pieces import Piece
from mmpay.importers.report import Report
from mmpay.importers.rules import Rules
from mmpay.importers.tables import CONTRACTS, Table
from mmpay.importers.workspace import Workspace
from mmpay.intake.layouts import Layout
from mmpay.wording import counted


@dataclass
class Job:
    """The database has each table's rows as they were delivered in `new_<name>`, and each row once in `<name>`.

    A row's `arrival` is its file's place in this import, or 0 if an earlier import brought it.
    """

    workspace: Workspace
    report: Report
    rules: Rules
    replace: bool
    touched: set[Table] = field(default_factory=set)
    pieces: list[Piece] = field(default_factory=list)
    _made: set[str] = field(default_factory=set)

    def changed(self, *tables: Table) -> bool:
        """Whether this import adds rows to any of the tables, or takes some out."""
        return not self.touched.isdisjoint(tables)

    def settle(self, table: Table) -> None:
        """Make the table `<name>` of a kept table, and keep its rows for the next import."""
        workspace, said = self.workspace, f"new_{table.name}"
        if table in self.touched and {"isin_id", "contract"} <= set(table.schema.names):
            self.refuse_unknown_instruments(table, said)
        if workspace.count(said):
            merge(workspace, table, said, self.coded(table, said, with_place=True), table.name, replace=self.replace)
        else:
            workspace.db.execute(f"create view {table.name} as from {said}")
        if table is CONTRACTS and self.changed(CONTRACTS) and workspace.count(said):
            self._warn_of_revised_contracts()
        if self.changed(table) or self.replace:
            path = workspace.kept / f"{table.name}.parquet"
            workspace.write_or_remove(path, table.schema, f"from {said} order by all")

    def _warn_of_revised_contracts(self) -> None:
        revised = self.workspace.rows(f"""
            select contract from copies qualify {differs(CONTRACTS)} and (
                arrival > 0
                or kept_arrival > 0 and copy_number = min(copy_number) filter (arrival = 0) over (partition by contract)
            )
        """)
        if names := some_of(contract for (contract,) in revised):
            self.report.warn(f"The lists disagree about {names}. The later list holds, for earlier months too.")

    def coded(self, table: Table, rows: str, *, with_place: bool = False) -> str:
        """SQL for the rows that are not deleted, each under its contract's short code where that is known."""
        place, names = ", log.rowid as place" if with_place else "", table.schema.names
        if "contract" not in names or not self.workspace.count("(select 1 from codes union select 1 from instruments)"):
            return f"(select log.* {place} from {rows} as log where not {self.is_deleted(table)})"
        given = ", if(short_code is not null, contract, null) as given_code" if "given_code" in names else ""
        return f"""(
            select log.* replace (coalesce(short_isin, short_code, isin, contract) as contract {given}) {place}
            from {rows} as log
            left join instruments on {"log.isin_id" if "isin_id" in names else "null"} = instruments.isin_id
                and contract is null
            left join codes on coalesce(contract, isin) = long_code
            where not {self.is_deleted(table)}
        )"""

    def is_deleted(self, table: Table) -> str:
        """SQL that is true for a row, called `log`, that the gateway has deleted."""
        if not (table.deleted_as and self.workspace.count("deletions")):
            return "false"
        log, record = table.deleted_as
        return f"""exists (
            select 1 from deletions
            where deleted_from = '{log}' and deletions.repl_id = log.repl_id and deletions.repl_rev >= log.repl_rev
                and coalesce(record_id = log.{record}, true)
        )"""

    def refuse_unknown_instruments(self, table: Table, rows: str) -> None:
        unknown = self.workspace.rows(f"""
            select from_file, min(from_row), list(distinct isin_id)
            from {rows} as log anti join instruments using (isin_id)
            where contract is null and not {self.is_deleted(table)}
            group by from_file order by from_file
        """)
        remedy = "Import that session's fut_sess_contents or opt_sess_contents, with this file or before it."
        if unknown:
            raise InputError(
                Problem(file, f"no instrument table names isin_id {some_of(ids)}", remedy, row)
                for file, row, ids in unknown
            )

    def own(self, layout: Layout) -> str:
        """The name of a table of the rows that the user's own files give for this input."""
        name = f"own_{layout.name}"
        if name not in self._made:
            self._made.add(name)
            rows = stored.rows_of(stored.own_files(self.workspace.data, layout), layout, self._warn_of_fault)
            self.workspace.db.from_arrow(rows.to_arrow()).create(name)
        return name

    def _warn_of_fault(self, path: Path) -> None:
        name = path.relative_to(self.workspace.data)
        self.report.warn(f"Your {name} has faults, which `mmpay check` lists. Mend them and import again.")

    def write(self, layout: Layout, query: str, key: str = "", warnings: Sequence[str] = ()) -> None:
        """Write a small input, less the rows whose `key` the user's own files have. Each run repeats the warnings.

        An input with nothing to say is not created, so that a run still sees that it is missing.
        """
        workspace, columns = self.workspace, ", ".join(layout.names)
        workspace.db.execute(f"create or replace table given as select {columns} from ({query})")
        if key and workspace.count("given") and workspace.count(own := self.own(layout)):
            is_own = f"({key}) in (select ({key}) from {own})"
            if overruled := workspace.count(f"(from given where {is_own} except from {own})"):
                rows = counted(overruled, "imported row")
                self.report.warn(f"Your own {layout.name} differs from {rows}. Yours are used, and those are left out.")
            workspace.db.execute(f"delete from given where {is_own}")
        path = workspace.data / layout.name / "imported.parquet"
        if workspace.count("given") or warnings:
            self.set_aside(path, layout.schema, "from given order by all", warnings)
        else:
            workspace.remove(path)

    def set_aside(self, path: Path, schema: pa.Schema, query: str, warnings: Sequence[str], note: str = "") -> None:
        rows = self.workspace.write(path, schema, query, warnings)
        self.report.written[path] = (rows, note)
        for warning in warnings:
            self.report.warn(warning)

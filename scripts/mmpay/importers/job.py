"""One import, after its files are read: the new rows, joined on demand by those of earlier imports."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import pyarrow as pa

from mmpay.errors import InputError, Problem
from mmpay.importers import stored
from mmpay.importers.merge import differs, merge
from mmpay.importers.report import Report, some_of
from mmpay.importers.rules import Rules
from mmpay.importers.tables import CODES, CONTRACTS, DELETIONS, INSTRUMENTS, Table
from mmpay.importers.workspace import KEPT_FOLDER, Workspace
from mmpay.intake.layouts import Layout
from mmpay.wording import counted


@dataclass
class Job:
    """The rows that readers gave for a table are in the database as `new_<name>`."""

    workspace: Workspace
    report: Report
    rules: Rules
    replace: bool
    filled: set[Table] = field(default_factory=set)
    _made: set[str] = field(default_factory=set)

    def brought(self, *tables: Table) -> bool:
        """Whether this import's files have rows for any of the tables."""
        return not self.filled.isdisjoint(tables)

    def settle(self, *tables: Table) -> None:
        """Make the database table `<name>` of each kept table: every row known so far, once."""
        for table in tables:
            if table.name not in self._made:
                self._made.add(table.name)
                self._settle(table)

    def _settle(self, table: Table) -> None:
        path = self.workspace.data / KEPT_FOLDER / f"{table.name}.parquet"
        rows, has_contracts = f"new_{table.name}", "contract" in table.schema.names
        self.workspace.load(rows, table, path)
        if not (self.brought(table) or (has_contracts and path.exists() and self.brought(CODES))):
            self.workspace.db.execute(f"create view {table.name} as from {rows}")
            return
        if "isin_id" in table.schema.names and has_contracts:
            self.refuse_unknown_instruments(table)
        merge(
            self.workspace, table, self.coded(table, rows) if has_contracts else rows, table.name, replace=self.replace
        )
        if table is CONTRACTS and (
            changed := self.workspace.rows(f"select contract from copies where {differs(table)}")
        ):
            names = some_of(contract for (contract,) in changed)
            self.report.warn(f"The lists disagree about {names}. The later list holds, for earlier months too.")
        self.workspace.write(path, table.schema, f"from {table.name} order by {', '.join(table.key)}")

    def coded(self, table: Table, rows: str) -> str:
        """SQL for the rows that are not deleted, each under its contract's short code where that is known."""
        self.settle(CODES, INSTRUMENTS)
        isin_id = "log.isin_id" if "isin_id" in table.schema.names else "null"
        return f"""(
            select log.* replace (coalesce(short_isin, short_code, isin, contract) as contract)
            from {rows} as log
            left join instruments on {isin_id} = instruments.isin_id and contract is null
            left join codes on coalesce(contract, isin) = long_code
            where not {self.is_deleted(table)}
        )"""

    def is_deleted(self, table: Table) -> str:
        """SQL that is true for a row, called `log`, that the gateway has deleted."""
        if not table.deleted_as:
            return "false"
        self.settle(DELETIONS)
        log, record = table.deleted_as
        return f"""exists (
            select 1 from deletions
            where deleted_from = '{log}' and deletions.repl_id = log.repl_id and deletions.repl_rev >= log.repl_rev
                and coalesce(record_id = log.{record}, true)
        )"""

    def refuse_unknown_instruments(self, table: Table) -> None:
        self.settle(INSTRUMENTS)
        unknown = self.workspace.rows(f"""
            select from_file, min(from_row), list(distinct isin_id)
            from new_{table.name} as log anti join instruments using (isin_id)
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

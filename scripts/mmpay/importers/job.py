"""One import, after its files are read: the new rows, joined on demand by those of earlier imports."""

from dataclasses import dataclass, field

from mmpay.importers.merge import merge
from mmpay.importers.report import Report
from mmpay.importers.tables import Table
from mmpay.importers.workspace import KEPT_FOLDER, Workspace


@dataclass
class Job:
    """The rows that readers gave for a table are in the database as `new_<name>`."""

    workspace: Workspace
    report: Report
    replace: bool
    _settled: set[str] = field(default_factory=set)

    def brought(self, *tables: Table) -> bool:
        """Whether this import's files have rows for any of the tables."""
        return any(self.workspace.rows(f"select 1 from new_{table.name} where arrival > 0 limit 1") for table in tables)

    def settle(self, *tables: Table) -> None:
        """Make the database table `<name>` of each kept table: every row known so far, once."""
        for table in tables:
            if table.name not in self._settled:
                self._settled.add(table.name)
                self._settle(table)

    def _settle(self, table: Table) -> None:
        path = self.workspace.data / KEPT_FOLDER / f"{table.name}.parquet"
        self.workspace.load(f"new_{table.name}", table, path)
        if self.brought(table):
            merge(self.workspace, table, f"new_{table.name}", table.name, replace=self.replace)
            self.workspace.write(path, table.schema, f"from {table.name} order by {', '.join(table.key)}")
        else:
            self.workspace.db.execute(f"create view {table.name} as from new_{table.name}")

"""What to compute, and with which resources."""

from dataclasses import dataclass
from datetime import date
from pathlib import Path

from mmpay.engine.definition import Scope
from mmpay.project import PROJECT_DIR

PREVIOUS_CLOSE = "previous_close.parquet"


@dataclass(frozen=True)
class Request:
    month: str
    data: Path
    through: date | None = None
    engine: str = "duckdb"
    memory_limit: str | None = None
    threads: int | None = None
    spark_master: str | None = None
    spark_dir: Path | None = None
    project: Path = PROJECT_DIR
    by_definition: Scope | None = None
    previous_close: Path | None = None

    def settings(self) -> dict[str, str]:
        """The part that the dbt project reads."""
        given = {name: getattr(self, name) for name in ("month", "through", "memory_limit", "threads")}
        settings = {name: str(value) for name, value in given.items() if value is not None}
        return settings | (self.by_definition.settings() if self.by_definition else {})

"""One computed month as it is stored: tables, rules, SQL, reports and the manifest that proves them."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path
from typing import Any

from mmpay.database import Connection, connect, identifier, parquet
from mmpay.engine.request import PREVIOUS_CLOSE, Request
from mmpay.errors import MmpayError
from mmpay.files import altered_under, read_json
from mmpay.language import ENGLISH

MANIFEST = "manifest.json"


@dataclass(frozen=True)
class Revision:
    path: Path

    @cached_property
    def manifest(self) -> dict[str, Any]:
        try:
            return dict(read_json(self.path / MANIFEST))
        except (OSError, ValueError) as error:
            raise MmpayError(f"The revision in {self.path} is damaged ({error}). Restore it from a backup.") from None

    @property
    def month(self) -> str:
        return str(self.manifest["month"])

    @property
    def number(self) -> int:
        return int(self.manifest["revision"])

    @property
    def language(self) -> str:
        """Of its own pages."""
        return str(self.manifest.get("language", ENGLISH))

    @property
    def through(self) -> date | None:
        """The `--through` date that the run was given."""
        asked = self.manifest["requested_through"]
        return date.fromisoformat(asked) if asked else None

    @property
    def tables(self) -> dict[str, Path]:
        return {name: self.path / "tables" / f"{name}.parquet" for name in self.manifest["tables"]}

    @property
    def previous_close(self) -> Path | None:
        """The close of the month before, as it stood when this revision was computed."""
        return self.path / PREVIOUS_CLOSE if PREVIOUS_CLOSE in self.manifest["files"] else None

    def damaged_files(self) -> list[str]:
        return altered_under(self.path, self.manifest["files"])

    def request(self, data: Path, project: Path) -> Request:
        """What computes this revision again."""
        return Request(self.month, data, self.through, project=project, previous_close=self.previous_close)

    def connect(self) -> Connection:
        """The revision's tables as views in memory. Unlike the published file, no other reader can lock them."""
        connection = connect()
        for name, file in self.tables.items():
            connection.execute(f"create view {identifier(name)} as from {parquet([file])}")
        return connection


def input_hashes(inputs: Iterable[dict[str, Any]]) -> list[tuple[str, str]]:
    """What identifies a set of input files: their content, whatever they are called."""
    return sorted((file["input"], file["sha256"]) for file in inputs)

"""Runs `mmpay import` in this process, and reads back what it wrote."""

import json
from contextlib import nullcontext
from unittest.mock import patch

import pyarrow.parquet as pq
import pytest
from click.testing import CliRunner

from mmpay.commands.import_ import command
from mmpay.errors import InputError

TYPE_A_HEADER = "#SYMBOL,SYSTEM,TYPE,MOMENT,ID,ACTION,PRICE,VOLUME,ID_DEAL,PRICE_DEAL"


class Folder:
    """A data folder, whose name is hard on globs and SQL, beside a place for the files to import."""

    def __init__(self, root):
        self.root = root
        self.data = root / "it's [данные] *?{x}"

    def file(self, name, content):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def table(self, name, rows, separator=","):
        """A CSV file from dicts with the same keys."""
        lines = [rows[0].keys(), *(row.values() for row in rows)]
        return self.file(name, "".join(separator.join(map(str, line)) + "\n" for line in lines))

    def report(self, name, *rows):
        return self.table(name, rows, ";")

    def own(self, name, *lines):
        """A file of the user's in the data folder."""
        return self.file(self.data / name, "\n".join([*lines, ""]))

    def type_a(self, name, *lines):
        return self.file(name, "\n".join([TYPE_A_HEADER, *lines, ""]))

    def answer(self, name, **blocks):
        """An ISS answer in JSON, from a list of dicts for each block."""
        content = {
            block: {"columns": list(rows[0]), "data": [list(row.values()) for row in rows]}
            for block, rows in blocks.items()
        }
        return self.file(name, json.dumps(content))

    def imports(self, *arguments, coverage=False):
        """What the command printed. The table of gaps takes half its time, so it is left out unless asked for."""
        words = [*map(str, arguments), "--data", str(self.data)]
        with nullcontext() if coverage else patch("mmpay.commands.import_._show_coverage"):
            result = CliRunner().invoke(command, words, catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.output

    def refuses(self, *arguments):
        """The error's text, once it is sure that the folder is as it was."""
        before = self.contents()
        with pytest.raises(InputError) as refusal:
            self.imports(*arguments)
        assert self.contents() == before
        return str(refusal.value)

    def contents(self):
        paths = [self.data, *self.data.rglob("*")] if self.data.exists() else []
        return {path: path.is_file() and path.read_bytes() for path in paths if path.name != "lock"}

    def rows(self, name, *columns):
        """The input's rows in stored order: tuples, or plain values for one column."""
        rows = []
        for path in self._files(name):
            with path.open("rb") as file:
                table = pq.read_table(file)
            rows += zip(*(table[column].to_pylist() for column in columns), strict=True)
        return [row[0] for row in rows] if len(columns) == 1 else rows

    def stored_warnings(self, name):
        found = []
        for path in self._files(name):
            with path.open("rb") as file:
                found.append((pq.read_metadata(file).metadata or {}).get(b"mmpay.warning", b"").decode())
        return "".join(found)

    def _files(self, name):
        return sorted((self.data / name).glob("*.parquet"))

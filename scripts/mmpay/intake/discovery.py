"""Finds the files of each input in a data folder, and names those that it passes over."""

import difflib
import os
import re
from collections.abc import Collection, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from mmpay.errors import Problem
from mmpay.files import digest_of, sha256
from mmpay.intake.datasets import columns_from_folders, is_working_folder, table_format
from mmpay.intake.layouts import LAYOUTS
from mmpay.intake.record import Intake
from mmpay.language.notes import note

RULES = "rules"

_TABLE_SUFFIXES = {".parquet", ".pq", ".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods"}
_COMPRESSED_SUFFIXES = {".gz", ".bz2", ".xz", ".zip"}
_LEFT_BY_PROGRAMS = re.compile(
    r"(?is)(\.|~\$|_committed_|_started_).*|_success|_temporary|_(common_|spark_)?metadata|__macosx|thumbs\.db|desktop\.ini"
)


@dataclass(frozen=True)
class Source:
    """A file of an input such as "trades" or "rules/quanta". `name` is its path within the data folder.

    Where its folders give it columns, `sha256` covers their values too: the same bytes elsewhere are other rows.
    """

    input: str
    path: Path
    name: str
    sha256: str
    folder_columns: dict[str, str | None]


def find_sources(data: Path, rule_names: Collection[str], intake: Intake) -> list[Source]:
    """Every distinct file of every input, in order of name. A byte-for-byte copy is left out with a warning."""
    found = list(_Search(data, rule_names, intake).input_files())
    with ThreadPoolExecutor() as pool:
        digests = list(pool.map(_sha256, [path for _, path in found]))
    sources: dict[tuple[str, str], Source] = {}
    for (input_name, path), digest in zip(found, digests, strict=True):
        name = _name(path, data)
        if input_name in LAYOUTS:
            intake.present.add(input_name)
        if isinstance(digest, OSError):
            intake.problems.append(_unreadable(name, digest))
            continue
        if folder_columns := columns_from_folders(path, data, LAYOUTS[input_name]) if input_name in LAYOUTS else {}:
            digest = digest_of([digest, folder_columns])
        if first := sources.get((input_name, digest)):
            cause = note("the file is a copy of {file} and counts once", file=first.name)
            remedy = note("Remove it, and check that it did not replace another file.")
            intake.warnings.append(Problem(name, cause, remedy))
        else:
            sources[input_name, digest] = Source(input_name, path, name, digest, folder_columns)
    return list(sources.values())


class _Search:
    def __init__(self, data: Path, rule_names: Collection[str], intake: Intake) -> None:
        self._data, self._rule_names, self._intake = data, rule_names, intake

    def input_files(self) -> Iterator[tuple[str, Path]]:
        for entry in self._entries(self._data):
            stem = table_name(entry)
            if stem in LAYOUTS:
                yield from ((stem, path) for path in self._tables(entry))
            elif stem == RULES and entry.is_dir():
                yield from self._rule_files(entry)
            elif entry.is_dir() or _is_table(entry):
                self._warn_if_misnamed(entry, stem)

    def _rule_files(self, folder: Path) -> Iterator[tuple[str, Path]]:
        for entry in self._entries(folder):
            if table_name(entry) in self._rule_names:
                yield from ((f"{RULES}/{table_name(entry)}", path) for path in self._tables(entry))
            else:
                remedy = f"Move it out of {RULES}/, or name it after one of: {', '.join(self._rule_names)}."
                self._intake.problems.append(Problem(_name(entry, self._data), "no rule table has this name", remedy))

    def _tables(self, entry: Path, above: tuple[Path, ...] = ()) -> Iterator[Path]:
        name = _name(entry, self._data)
        if entry.is_dir():
            if table := table_format(entry):
                cause = f"it holds a table in the {table} format, whose files include deleted rows"
                self._intake.problems.append(Problem(name, cause, "Export its current rows as plain Parquet."))
            elif is_working_folder(entry):
                cause = note("the folder's name begins with an underscore, so it was not read")
                self._intake.warnings.append(Problem(name, cause, note("If it holds rows of this input, rename it.")))
            elif entry.resolve() not in above:  # a link back to a folder above holds nothing new
                for child in self._entries(entry):
                    yield from self._tables(child, (*above, entry.resolve()))
        elif not entry.is_file():
            self._intake.problems.append(Problem(name, "this is a broken link or not a file", "Put the file here."))
        elif _is_table(entry) or not entry.suffix:
            yield entry
        else:
            remedy = note(
                "If it holds rows of this input, save it as Parquet, CSV or xlsx, or pass it to `mmpay import`."
            )
            self._intake.warnings.append(Problem(name, note("the file is of an unknown type and was not read"), remedy))

    def _entries(self, folder: Path) -> list[Path]:
        try:
            entries = sorted(folder.iterdir())
        except OSError as error:
            self._intake.problems.append(_unreadable(_name(folder, self._data), error))
            return []
        return [e for e in entries if not _LEFT_BY_PROGRAMS.fullmatch(e.name)]

    def _warn_if_misnamed(self, entry: Path, stem: str) -> None:
        inputs = [*LAYOUTS, RULES]
        alike = difflib.get_close_matches(stem, inputs, cutoff=0.8) or [n for n in inputs if stem.startswith(n)]
        if stem in self._rule_names:
            remedy = note("If it holds your rule rows, move it into {folder}/.", folder=RULES)
        elif alike:
            remedy = note("If it belongs to {name}, move it into a folder named {name}/.", name=alike[0])
        else:
            return
        self._intake.warnings.append(
            Problem(_name(entry, self._data), note("no input has this name, so it was not read"), remedy)
        )


def table_name(path: Path) -> str:
    """The input that a name stands for: "Order Log.csv.gz" is order_log. So is a folder order_log.parquet."""
    name = path.name if path.is_dir() and path.suffix.lower() not in _TABLE_SUFFIXES else path.name.partition(".")[0]
    suffixes = {suffix.lower() for suffix in path.suffixes[:-1]}
    if not suffixes <= _TABLE_SUFFIXES | {".snappy", ".zstd"}:  # agreements.old.csv is not agreements
        name = path.name
    return name.strip().lower().replace(" ", "_").replace("-", "_")


def _is_table(path: Path) -> bool:
    return path.suffix.lower() in _TABLE_SUFFIXES | _COMPRESSED_SUFFIXES


def _name(path: Path, data: Path) -> str:
    """Printable even when the name's bytes are not UTF-8, as after unpacking an archive made on Windows."""
    return os.fsencode(path.relative_to(data).as_posix()).decode(errors="backslashreplace")


def _sha256(path: Path) -> str | OSError:
    try:
        return sha256(path)
    except OSError as error:
        return error


def _unreadable(name: str, error: OSError) -> Problem:
    return Problem(name, f"it cannot be read: {error.strerror}", "Check its permissions, and that it is not in use.")

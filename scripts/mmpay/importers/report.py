"""What an import has to tell the user."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from mmpay.errors import Problem, some_of
from mmpay.importers.workspace import KEPT_FOLDER
from mmpay.wording import counted

_FILES_SHOWN = 5


__all__ = ["Read", "Report", "some_of"]


class Read(NamedTuple):
    file: str
    layout: str
    rows: int
    skipped: Counter[str]


@dataclass
class Report:
    """`written` has each file's rows and a note, and `repeats` each log's repeated rows by file."""

    read: list[Read] = field(default_factory=list)
    skipped: list[Problem] = field(default_factory=list)
    written: dict[Path, tuple[int, str]] = field(default_factory=dict)
    repeats: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    changed: list[Path] = field(default_factory=list)

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def warn_of_repeats(self) -> None:
        for log, files in self.repeats.items():
            verb = "repeats" if len(files) == 1 else "repeat"
            self.warn(f"{some_of(files)} {verb} {counted(files.total(), 'row')} of {log}. Each counts once.")

    def lines(self) -> Iterator[str]:
        """Many files of one layout or input share a line. Every file that was skipped has its own."""
        by_layout, by_input = defaultdict(list), defaultdict(list)
        for read in self.read:
            by_layout[read.layout.partition(" (the page")[0]].append(read)
        for layout, files in by_layout.items():
            skipped = sum((file.skipped for file in files), Counter[str]())
            together = Read(counted(len(files), "file"), layout, sum(file.rows for file in files), skipped)
            yield from map(_summary, files if len(files) <= _FILES_SHOWN else [together])
        yield from (f"Skipped {problem.file}: {problem.cause}" for problem in self.skipped)
        yield from self.notes
        for path in filter(self.changed.__contains__, self.written):
            by_input[path.parent.name].append((path.name, *self.written[path]))
        for name, parts in by_input.items():
            if len(parts) > _FILES_SHOWN:
                yield f"Wrote {name}/: {counted(sum(part[1] for part in parts), 'row')} in {len(parts):,} files"
            else:
                yield from (f"Wrote {name}/{file}: {counted(rows, 'row')}{note}" for file, rows, note in parts)
        for path in self.changed:
            if path not in self.written and not any(part.name == KEPT_FOLDER for part in path.parents[:2]):
                yield f"Removed {path.parent.name}/{path.name}"
        if not self.changed:
            yield "Nothing changed."


def _summary(read: Read) -> str:
    skipped = [f"skipped {counted(count, 'row')} {reason}" for reason, count in read.skipped.items() if count]
    return "; ".join([f"Read {read.file}: {read.layout}, {counted(read.rows, 'row')}", *skipped])

"""What reading a data folder found."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from mmpay.errors import InputError, Problem
from mmpay.intake.findings import Findings


@dataclass(frozen=True)
class InputFile:
    """One file that was read. `path` is relative to the data folder, and `staged` to the staged one."""

    input: str
    path: str
    sha256: str
    rows: int
    staged: str


@dataclass
class Intake:
    """The staged folder is fit for use only when `problems` is empty. `present` names the inputs that have a file."""

    problems: list[Problem] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    files: list[InputFile] = field(default_factory=list)
    present: set[str] = field(default_factory=set)

    @contextmanager
    def reading(self, file: str) -> Iterator[Findings]:
        """Keep what is found while one file is read. An InputError ends that file, not the others."""
        findings = Findings(file)
        try:
            yield findings
        except InputError as error:
            self.problems += error.problems
        self.problems += findings.problems
        self.warnings += findings.warnings

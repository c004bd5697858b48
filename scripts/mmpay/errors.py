"""The two kinds of failure that the command reports without a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the user's input: where it is, what it is and how to mend it."""

    file: str
    cause: str
    remedy: str
    row: int | None = None

    def __str__(self) -> str:
        place = self.file if self.row is None else f"{self.file}, row {self.row}"
        return f"{place}: {self.cause}\n  Remedy: {self.remedy}"


class MmpayError(Exception):
    """A failure that is not the input's fault, such as a full disk or a failed internal test."""

    exit_code = 1


class InputError(MmpayError):
    """Bad input. It carries every problem found, so that the user can mend them in one go."""

    exit_code = 2

    def __init__(self, problems: Problem | Iterable[Problem]) -> None:
        self.problems = [problems] if isinstance(problems, Problem) else list(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(str(problem) for problem in self.problems)

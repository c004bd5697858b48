"""The two kinds of failure that the command reports without a traceback."""

from collections.abc import Iterable
from dataclasses import dataclass, field

_EXAMPLES, _MOST_EXAMPLES = 3, 6


@dataclass(frozen=True)
class Problem:
    """One thing wrong with the user's input: where it is, what it is and how to mend it.

    `shared` is the end of the cause, where other problems may have the same. This one stands for `count` of them.
    """

    file: str
    cause: str
    remedy: str
    row: int | None = None
    shared: str = field(default="", compare=False)
    subject: str = field(default="", compare=False)
    count: int = field(default=1, compare=False)

    @property
    def place(self) -> str:
        return self.file if self.row is None else f"{self.file}, row {self.row}"

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}\n  Remedy: {self.remedy}"


def some_of(names: Iterable[object], shown: int = 5) -> str:
    """The first few, in order, and how many more there are."""
    ordered = sorted({str(name) for name in names})
    more = len(ordered) - shown
    return ", ".join(ordered[:shown]) + (f" and {more:,} more" if more > 0 else "")


def each_cause_once(problems: Iterable[Problem]) -> list[str]:
    """A message for each cause: its first problem in full, a few more places, and a count of the rest."""
    groups: dict[object, list[Problem]] = {}
    for number, problem in enumerate(problems):
        groups.setdefault((problem.shared, problem.remedy) if problem.shared else number, []).append(problem)
    return [_with_examples(group) for group in groups.values()]


def _with_examples(group: list[Problem]) -> str:
    firsts = list({problem.subject: problem for problem in reversed(group)}.values())
    singles = [problem for problem in group if problem.count == 1 and (problem.row or not problem.subject)]
    shown = sorted(dict.fromkeys([*firsts[::-1], *singles]), key=lambda problem: problem not in firsts)
    shown = sorted(shown[: max(_EXAMPLES, min(len(firsts), _MOST_EXAMPLES))], key=group.index)
    lines = [f"{shown[0].place}: {shown[0].cause}"]
    lines += (f"  Also {one.place}: {one.cause.removesuffix(one.shared)}".rstrip(": ") for one in shown[1:])
    if rest := [problem for problem in group if problem not in shown]:
        lines.append(f"  And {sum(one.count for one in rest):,} more, in {some_of(one.file for one in rest)}")
    return "\n".join([*lines, f"  Remedy: {shown[0].remedy}"])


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
        return "\n".join(each_cause_once(self.problems))

"""What an import has to tell the user."""

from collections.abc import Iterable
from dataclasses import dataclass, field

_NAMES_SHOWN = 5


@dataclass
class Report:
    read: list[str] = field(default_factory=list)
    written: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    changed: bool = False

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)


def some_of(names: Iterable[object]) -> str:
    """The first few, in order, and how many more there are."""
    ordered = sorted({str(name) for name in names})
    more = len(ordered) - _NAMES_SHOWN
    return ", ".join(ordered[:_NAMES_SHOWN]) + (f" and {more:,} more" if more > 0 else "")

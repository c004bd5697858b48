"""The look of an explanation: a label, and its lines hanging beside it."""

from collections.abc import Iterable, Iterator
from textwrap import wrap

_LABEL, _WIDTH = 19, 112


def step(label: str, lines: Iterable[str]) -> Iterator[str]:
    for line in lines:
        for part in wrap(line, _WIDTH, subsequent_indent="  ", break_on_hyphens=False):
            yield f"  {label:<{_LABEL}}{part}"
            label = ""

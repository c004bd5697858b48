"""A figure of either side, and the key by which the two sides meet."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from mmpay.wording import indices, slot


class PresenceKey(NamedTuple):
    """A future's quantum, an option slot's or, with no i and no slot, that of all an option's strikes together."""

    agreement: str
    trading_day: date
    k: int
    q: int
    i: int | None
    option_type: str | None
    strike_offset: int | None

    @classmethod
    def of(cls, row: Mapping[str, Any]) -> "PresenceKey":
        return cls._make(row.get(name) for name in cls._fields)

    def __str__(self) -> str:
        return f"{self.agreement} {self.trading_day} {indices(self._asdict())} {slot(self._asdict())}".rstrip()


class PayoutKey(NamedTuple):
    """With no formula, the total of both."""

    agreement: str
    month: str
    formula: int | None

    def __str__(self) -> str:
        return f"{self.agreement} {self.month} {'payout' if self.formula is None else f'Formula {self.formula}'}"


# Text describes a gateway row that fits no obligation.
Key = PresenceKey | PayoutKey | str


@dataclass(frozen=True)
class Theirs:
    key: Key
    value: Decimal
    file: str
    row: int


@dataclass(frozen=True)
class Ours:
    """`verdicts` gives the verdict from each lower bound, highest first. `scope` is what a file covers as a whole."""

    value: Decimal
    verdict: str
    verdicts: tuple[tuple[Decimal, str], ...]
    scope: tuple[object, ...]
    is_provisional: bool = False

    def verdict_on(self, value: Decimal) -> str:
        return next(verdict for bound, verdict in self.verdicts if value >= bound)

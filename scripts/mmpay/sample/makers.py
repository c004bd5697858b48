"""The sample's fictional makers, and how well each one quotes from day to day."""

from dataclasses import dataclass
from datetime import date

import numpy as np

from mmpay.sample import seeds
from mmpay.sample.duties import Agreement, Duty

TIGHTNESS = {"A": 0.45, "B": 0.55, "C": 0.65, "D": 0.6}
SECTIONS = [f"SM{letter}0001" for letter in TIGHTNESS]
OPTIONS = (10, 19)  # LKOH monthly, rated by volume, and SBER weekly; both owe all three quanta


@dataclass(frozen=True)
class Form:
    """How a month goes for one agreement."""

    allowance_used: float  # days missed, as a share of the misses allowed: over 1 voids
    partial_days: int


STEADY = Form(allowance_used=0, partial_days=1)
UNEVEN = Form(allowance_used=0.3, partial_days=4)
POOR = Form(allowance_used=0.8, partial_days=7)
VOIDED = Form(allowance_used=1.4, partial_days=4)


def _agreement(prefix: str, letter: str, programme: str, instruments: tuple[int, ...]) -> Agreement:
    return Agreement(
        f"{prefix}-{letter}", f"Sample Maker {letter}", programme, f"SM{letter}0001", instruments, TIGHTNESS[letter]
    )


FORMS = {
    _agreement("early", "A", "early_stock_futures", (1, 2, 3)): STEADY,
    _agreement("early", "B", "early_stock_futures", (1, 2, 3)): UNEVEN,
    _agreement("early", "D", "early_stock_futures", (1, 2, 3)): VOIDED,
    _agreement("currency", "A", "currency_futures", (1, 2, 3, 4, 5, 6, 7, 8)): STEADY,
    _agreement("currency", "C", "currency_futures", (6, 7, 8)): POOR,
    _agreement("rgbi", "B", "rgbi_futures", (1,)): STEADY,
    _agreement("rgbi", "C", "rgbi_futures", (1,)): UNEVEN,
    _agreement("options", "A", "premium_options", OPTIONS): UNEVEN,
    _agreement("options", "B", "premium_options", OPTIONS): STEADY,
    _agreement("options", "C", "premium_options", OPTIONS): UNEVEN,
    _agreement("options", "D", "premium_options", OPTIONS): POOR,
}
AGREEMENTS = list(FORMS)


class Plan:
    """The days on which one agreement misses its duties, and those on which it earns only part of the pay."""

    def __init__(self, agreement: Agreement, days: list[date], rng: np.random.Generator) -> None:
        form, programme = FORMS[agreement], agreement.programme
        instruments = (seeds.in_force("instruments", days[0], programme=programme, k=k) for k in agreement.instruments)
        misses = round(form.allowance_used * min(int(row["misses_allowed"]) for row in instruments))
        shuffled = [days[n] for n in rng.permutation(len(days))]
        self._missed = shuffled[:misses]
        self._partial = shuffled[misses : misses + form.partial_days]
        terms = seeds.in_force("programmes", days[0], programme=programme)
        self._full = float(terms["full_presence_pct"]) / 100
        self._is_options = terms["kind"] == "options"
        self._rng = rng
        self._luck: dict[int, float] = {}

    def presence(self, day: date, duty: Duty) -> float:
        """The share of the duty to serve, kept clear of the thresholds."""
        if day in self._missed:
            low, high = duty.min_presence - 0.3, duty.min_presence - 0.03
        elif day in self._partial:
            low, high = duty.min_presence + 0.02, self._full - 0.005
        else:
            low, high = self._full + 0.04, 0.999
        luck = self._rng.random()
        if self._is_options:  # a slot passes between contracts, so those of one quantum must fare alike
            luck = self._luck.setdefault(duty.start, luck)
        return low + (high - low) * luck

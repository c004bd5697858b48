import numpy as np
import pytest

from mmpay.sample import futures, spells
from mmpay.sample.days import HOUR, SECOND, trading_days
from mmpay.sample.duties import Duty
from mmpay.sample.market import Market
from mmpay.sample.prices import Prices
from mmpay.sample.spells import Mood, Shift


def test_a_makers_contracts_have_their_gaps_together_and_keep_the_planned_presence():
    rng, days = np.random.default_rng(0), trading_days("2024-12")[:1]
    market = Market(days, Prices(days, rng), futures.contracts(days[0].date))
    shifts = [
        Shift(Duty(contract, 0, HOUR, min_size=10, limit=30, min_presence=0.7), section, tightness=0.5, presence=0.8)
        for section, contract in [(0, "GAZR-12.24"), (0, "GAZR-3.25"), (1, "GAZR-12.24")]
    ]
    cut = spells.cut(market, shifts, 1, {Mood.AWAY: 1}, rng)

    before_gap, after_gap = ((cut.end - cut.start) / SECOND).reshape(3, 2).T
    assert before_gap + after_gap == pytest.approx([2880] * 3, abs=2)
    assert before_gap[1] == pytest.approx(before_gap[0], abs=2)
    assert before_gap[2] != pytest.approx(before_gap[0], abs=2)

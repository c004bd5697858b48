import numpy as np
import pytest

from mmpay.sample import black

YEAR = np.array([1.0])


def test_at_the_money_premium_and_vega_per_point():
    # d1 = 0.1, so the premium is 100 (2 N(0.1) - 1) and the vega is 100 n(0.1) / 100.
    assert black.premium(np.array([1, -1]), 100, 100, 0.2, YEAR) == pytest.approx([7.9656, 7.9656], abs=1e-3)
    assert black.vega(100, 100, 0.2, YEAR) == pytest.approx([0.39695], abs=1e-5)


def test_a_call_less_a_put_is_the_forward_less_the_strike():
    call, put = black.premium(np.array([1, -1]), 100, 90, 0.3, YEAR)
    assert call - put == pytest.approx(10)

"""Black's model for European options, with no discounting."""

from statistics import NormalDist

import numpy as np

from mmpay.sample.arrays import Floats

_GRID = np.linspace(-8, 8, 4001)
_CDF = np.array([NormalDist().cdf(x) for x in _GRID])  # numpy has no error function


def premium(sign: Floats, forward: Floats, strike: Floats, iv: Floats, years: Floats) -> Floats:
    """`sign` is 1 for a call and -1 for a put."""
    d1 = _d1(forward, strike, iv, years)
    d2 = d1 - iv * np.sqrt(years)
    value: Floats = sign * (forward * np.interp(sign * d1, _GRID, _CDF) - strike * np.interp(sign * d2, _GRID, _CDF))
    return value


def vega(forward: Floats, strike: Floats, iv: Floats, years: Floats) -> Floats:
    """The change in premium for one volatility point."""
    density = np.exp(-(_d1(forward, strike, iv, years) ** 2) / 2) / np.sqrt(2 * np.pi)
    value: Floats = forward * density * np.sqrt(years) / 100
    return value


def _d1(forward: Floats, strike: Floats, iv: Floats, years: Floats) -> Floats:
    deviation = iv * np.sqrt(years)
    d1: Floats = np.log(forward / strike) / deviation + deviation / 2
    return d1

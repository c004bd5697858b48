"""A generated month of inputs: made-up prices, makers, orders and trades."""

from mmpay.sample.month import generate

__all__ = ["generate"]

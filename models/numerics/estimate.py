"""A figure with the margin that rounding and chaos leave on it."""

import math
from dataclasses import dataclass

import numpy as np

from models.numerics.conventions import (
    Array,
)

CEILING = 1e290
"""A figure this large stands for one that is too large to hold."""

SOLVER_ERROR = 1e-8
"""The relative difference below which two runs are not told apart."""

NUDGES = 1 + 1e-9 * np.array([0, 1, -1, 2, -2, 3, -3, 4])
"""Factors on transmission for an ensemble. They are the size of a good solver's error, so its runs
part company only where two such solvers would."""

_VISIBLE_ERROR = 5e-5
"""Half a unit in the last of four significant digits, at its smallest."""


@dataclass(frozen=True)
class Estimate:
    """A figure, and how far from it an equally accurate computation might land."""

    value: float
    margin: float = 0.0

    @classmethod
    def of_ensemble(cls, values: Array) -> "Estimate":
        """The first value, with a 95% prediction interval from runs that differ by rounding."""
        value = float(values[0])
        margin = abs(value - float(values.mean())) + 2.5 * float(values.std(ddof=1))
        return cls(value, margin if margin > _VISIBLE_ERROR * abs(value) else 0.0)

    def __sub__(self, other: "Estimate") -> "Estimate":
        difference = self.value - other.value
        if abs(difference) <= SOLVER_ERROR * abs(self.value):
            difference = 0.0
        return Estimate(difference, self.margin + other.margin)

    def __mul__(self, factor: float) -> "Estimate":
        return Estimate(self.value * factor, self.margin * abs(factor))

    def per(self, other: "Estimate") -> "Estimate | None":
        """The ratio, or None where the divisor cannot be told from zero."""
        room = abs(other.value) - other.margin
        if (
            max(self.value, other.value) >= CEILING
            or room <= 0
            or not math.isfinite(ratio := self.value / other.value)
        ):
            return None
        return Estimate(ratio, (self.margin + abs(ratio) * other.margin) / room)

    @property
    def is_clear_of_zero(self) -> bool:
        return abs(self.value) > self.margin

"""Root finding shared by the families."""

import math
from collections.abc import Callable
from functools import cache

from scipy.optimize import brentq

_NEGLIGIBLE = 1e-12
_MOST_SECANTS = 6


def divisor_for_zero_growth(
    growth_rate: Callable[[float], float], estimate: float, precision: float = 1e-10
) -> float:
    """The divisor at which a growth rate that falls as the divisor rises is zero."""
    if estimate < _NEGLIGIBLE:
        return estimate

    @cache
    def growth(log_ratio: float) -> float:
        return growth_rate(estimate * math.exp(log_ratio))

    near, far = 0.0, math.copysign(0.03, growth(0.0))
    if (root := _by_secants(growth, far, near, precision)) is not None:
        return estimate * math.exp(root)
    while growth(near) * growth(far) > 0:
        near, far = far, far + math.copysign(min(2 * abs(far), 1.0), far)
        if abs(far) > 50:
            raise ArithmeticError("No reproduction number was found.")
    return estimate * math.exp(brentq(growth, near, far, xtol=precision))


def _by_secants(
    growth: Callable[[float], float], before: float, last: float, precision: float
) -> float | None:
    """Growth is nearly straight, so this takes fewer runs than closing a bracket. None if not."""
    longest, oldest = 1.0, None
    for _ in range(_MOST_SECANTS):
        slope = (growth(last) - growth(before)) / (last - before)
        if not slope < 0 or abs(step := -growth(last) / slope) > longest:
            break
        error = step
        if oldest is not None:
            # The bend through three points says how far off the secant's root is.
            bend = (slope - (growth(before) - growth(oldest)) / (before - oldest)) / (last - oldest)
            error = -bend / slope * step * (last + step - before)
            step += error * (abs(error) < abs(step))
        if abs(error) < precision:
            return last + step
        oldest, before, last, longest = before, last, last + step, abs(step) / 2
    return None

"""Root finding shared by the families."""

import math
from collections.abc import Callable
from functools import cache

from scipy.optimize import brentq

_NEGLIGIBLE = 1e-12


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
    while growth(near) * growth(far) > 0:
        near, far = far, far + math.copysign(min(2 * abs(far), 1.0), far)
        if abs(far) > 50:
            raise ArithmeticError("No reproduction number was found.")
    return estimate * math.exp(brentq(growth, near, far, xtol=precision))

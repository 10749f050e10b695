"""The disease-free cycle under regular pulses, and the paper's bound on it (section 4).

These are eq. 22 to 26 with every exponent made negative, since as printed they overflow.
"""

import math

from models.numerics.compiled import inlined
from models.numerics.conventions import Array
from models.sveir import settings as at
from models.sveir.equations import exposure


@inlined
def _returned(elapsed: float, interval: float, settings: Array) -> float:
    """Susceptibles regained since a pulse from lost immunity, per person in V above its rest."""
    b2, gamma1 = settings[at.DEATHS], settings[at.MATURING]
    echo = settings[at.IMMUNITY] % interval
    older = math.exp(-(b2 + gamma1) * (interval - echo) - b2 * elapsed)
    total = -older * math.expm1(-gamma1 * min(elapsed, echo))
    if elapsed > echo:
        total -= math.exp(-b2 * (elapsed - echo)) * math.expm1(-gamma1 * (elapsed - echo))
    return float(settings[at.SURVIVES_IMMUNITY] * total)


@inlined
def extremes(coverage: float, interval: float, settings: Array) -> tuple[float, float]:
    """S just before a pulse, and how far V is above its resting level just after (eq. 25)."""
    b2, gamma1 = settings[at.DEATHS], settings[at.MATURING]
    renewed, matured = -math.expm1(-b2 * interval), -math.expm1(-(b2 + gamma1) * interval)
    kept_out = 1 - renewed - _returned(interval, interval, settings) / matured
    before = settings[at.RESTING_S] * renewed / (renewed + coverage * kept_out)
    return before, coverage * before / matured


@inlined
def cycle_at(
    elapsed: float, coverage: float, interval: float, before: float, excess: float, settings: Array
) -> tuple[float, float]:
    """S and V some time after a pulse, given the cycle's `extremes`."""
    b2, gamma1 = settings[at.DEATHS], settings[at.MATURING]
    renewed = -math.expm1(-b2 * elapsed)
    s = (1 - renewed) * (1 - coverage) * before + renewed * settings[at.RESTING_S]
    s += excess * _returned(elapsed, interval, settings)
    return s, settings[at.RESTING_V] + excess * math.exp(-(b2 + gamma1) * elapsed)


@inlined
def reproduction_at(s: float, v: float, settings: Array) -> float:
    """Eq. 17."""
    return float(settings[at.SURVIVES_LATENCY] * exposure(s, v, settings) / settings[at.REMOVAL])


@inlined
def bound(coverage: float, interval: float, settings: Array) -> float:
    """R(θ, t_v) (eq. 28). Below 1 is enough to eliminate, but is not needed."""
    before, excess = extremes(coverage, interval, settings)
    return reproduction_at(before, settings[at.RESTING_V] + excess, settings)


@inlined
def solve_bound(
    target: float, low: tuple[float, float], high: tuple[float, float], settings: Array
) -> tuple[float, float]:
    """The (coverage, interval) between two others at which the bound is the target.

    If the target is out of reach, the end that comes nearer to it.
    """
    low_gap = bound(low[0], low[1], settings) - target
    high_gap = bound(high[0], high[1], settings) - target
    if low_gap * high_gap >= 0:
        return low if abs(low_gap) < abs(high_gap) else high
    for _ in range(48):
        middle = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2
        if (bound(middle[0], middle[1], settings) - target) * low_gap > 0:
            low = middle
        else:
            high = middle
    return high

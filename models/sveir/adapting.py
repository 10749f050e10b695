"""Giving a pulse, and letting a rule choose its coverage or the wait after it (eq. 33 to 46)."""

import math
from enum import IntEnum

from models.numerics.compiled import inlined
from models.numerics.conventions import Array
from models.numerics.delay.history import power_of_two
from models.sveir import settings as at
from models.sveir.cycle import bound, solve_bound
from models.sveir.equations import REACH, VACCINATION_COST, I, S, V


class Reading(IntEnum):
    """What a rule looks at, just before a pulse. A change is since the pulse before."""

    NOTHING = 0
    I_LEVEL = 1
    S_LEVEL = 2
    S_SHARE = 3
    I_SLOPE = 4
    I_CHANGE = 5
    S_SLOPE = 6
    S_CHANGE = 7


@inlined
def _log10(value: float, exponent: float) -> float:
    return math.log10(value) + exponent * math.log10(2) if value > 0 else -math.inf


@inlined
def _signal(
    reading: int, t: float, y: Array, slopes: Array, exponent: float, settings: Array
) -> float:
    """How strongly to act: from 0 to 1 for a level, and a step of either sign for growth."""
    gain, elapsed = settings[at.GAIN], t - settings[at.LAST_TIME]
    per_year = 1 / elapsed if elapsed > 0 else 0.0
    if reading in (Reading.I_LEVEL, Reading.S_LEVEL):
        level = _log10(y[I], exponent) if reading == Reading.I_LEVEL else _log10(y[S], 0.0)
        return float(min(max(1 + level / gain, 0.0), 1.0))
    if reading == Reading.S_SHARE:
        return float(1 - 1 / (1 + gain * y[S]))
    if reading == Reading.S_SLOPE:
        return float(gain * slopes[S])
    if reading == Reading.S_CHANGE:
        return float(gain * (y[S] - settings[at.LAST_S]) * per_year)
    growth = slopes[I]
    if reading == Reading.I_CHANGE:
        now, then = exponent, settings[at.LAST_EXPONENT]
        exponent = max(now, then)
        before = settings[at.LAST_I] * power_of_two(then - exponent)
        growth = (y[I] * power_of_two(now - exponent) - before) * per_year
    return math.copysign(_log10(abs(growth), exponent) / gain, growth) if growth else 0.0


@inlined
def give_pulse(t: float, y: Array, slopes: Array, exponent: float, settings: Array) -> float:
    """Eq. 6. Returns the time of the next pulse."""
    coverage, wait = settings[at.COVERAGE], settings[at.INTERVAL]
    reading, adapts_interval = int(abs(settings[at.RULE])), settings[at.RULE] < 0
    if reading != Reading.NOTHING:
        signal = _signal(reading, t, y, slopes, exponent, settings)
        shortest, longest = settings[at.MIN_INTERVAL], settings[at.MAX_INTERVAL]
        if reading <= Reading.S_LEVEL:
            least = (coverage, longest) if adapts_interval else (0.0, wait)
            most = (coverage, shortest) if adapts_interval else (1.0, wait)
            target = 1 + signal * (bound(most[0], most[1], settings) - 1)
            coverage, wait = solve_bound(target, least, most, settings)
        elif reading == Reading.S_SHARE:
            if adapts_interval:
                wait = longest - signal * (longest - shortest)
            else:
                coverage = signal
        elif adapts_interval:
            wait = settings[at.INTERVAL] = min(max(wait - signal, shortest), longest)
        else:
            settings[at.COVERAGE] = min(max(coverage + signal, 0.0), 1.0)
    settings[at.LAST_TIME], settings[at.LAST_S] = t, y[S]
    settings[at.LAST_I], settings[at.LAST_EXPONENT] = y[I], exponent

    doses = coverage * y[S]
    y[S] -= doses
    y[V] += doses
    y[VACCINATION_COST] += doses
    y[REACH] += coverage
    return float(t + wait)

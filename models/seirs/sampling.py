"""Recording lanes. `samples[lane, row]` is a time, then the variables in true units."""

import numpy as np

from models.numerics.compiled import inlined
from models.numerics.conventions import VISIBLE_MOVE, Array, Indices
from models.numerics.floor import denoised
from models.seirs.equations import COMPARTMENTS, UNIT, VARIABLES, E, I
from models.seirs.stepping import interpolate


@inlined
def _unit(settings: Array, variable: int, lane: int) -> float:
    return settings[UNIT, lane] if E <= variable <= I else 1.0


@inlined
def last_time(samples: Array, counts: Indices, lane: int) -> float:
    return samples[lane, counts[lane] - 1, 0] if counts[lane] else -np.inf


@inlined
def record(
    samples: Array, counts: Indices, lane: int, t: float, state: Array, settings: Array
) -> None:
    samples[lane, counts[lane], 0] = t
    for variable in range(VARIABLES):
        value = state[variable, lane] * _unit(settings, variable, lane)
        samples[lane, counts[lane], 1 + variable] = value
    counts[lane] += 1


@inlined
def record_within(
    samples: Array,
    counts: Indices,
    due: Indices,
    lane: int,
    times: Array,
    peak_time: float,
    start: float,
    step: float,
    dense: Array,
    state: Array,
    settings: Array,
) -> None:
    """Record the peak and the times that fall within a step."""
    while True:
        t = min(peak_time, times[due[lane]] if due[lane] < len(times) else np.inf)
        if t >= start + step:
            return
        if last_time(samples, counts, lane) < t:
            samples[lane, counts[lane], 0] = t
            for variable in range(VARIABLES):
                value = denoised(interpolate(dense, state, variable, lane, (t - start) / step)[0])
                samples[lane, counts[lane], 1 + variable] = value * _unit(settings, variable, lane)
            counts[lane] += 1
        if t == peak_time:
            peak_time = np.inf
        else:
            due[lane] += 1


@inlined
def has_moved(
    samples: Array, counts: Indices, lane: int, recently: float, state: Array, settings: Array
) -> bool:
    if last_time(samples, counts, lane) < recently:
        return True
    distance = 0.0
    for variable in range(COMPARTMENTS):
        now = state[variable, lane] * _unit(settings, variable, lane)
        distance += abs(now - samples[lane, counts[lane] - 1, 1 + variable])
    return distance > VISIBLE_MOVE

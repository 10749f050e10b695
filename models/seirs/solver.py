"""Integrating eight runs side by side, each with its own step size and schedule."""

import math

import numpy as np

from models.numerics.compiled import inlined, kernel
from models.numerics.lanes import LANES, load, square_root, store
from models.results import END_MARGIN, SPARE_SAMPLES, STEP_SAMPLES, VISIBLE_MOVE, Array
from models.seirs.equations import (
    COMPARTMENTS,
    IMPORTS,
    UNIT,
    VACCINATION_RATE,
    VARIABLES,
    E,
    I,
    give_pulse,
)
from models.seirs.stepping import (
    DENSE_TERMS,
    END_STAGE,
    ERROR_FLOOR,
    SLOPE_ROWS,
    STAGES,
    evaluate_stages,
    fit_dense_output,
    interpolate,
    locate_peak,
    propose,
)

PHASES = 3
START, RATE, PULSE = range(3)
"""A lane's schedule is `PHASES` rows of these, and then a row whose START is its period."""

TIME, END, EXPONENT, PEAK, NEXT_PHASE, PHASE_COUNT, WISH, STEP, ERROR, GROWTH = range(10)
"""Rows of the solver's progress. UNIT is 2 to the power EXPONENT; WISH is the next step size."""
PROGRESS_ROWS = 10

_RESCALING = 100
_LONGEST_STEP = 0.1


@kernel
def integrate(
    state: Array,
    progress: Array,
    settings: Array,
    schedules: Array,
    tolerance: float,
    times: Array,
) -> Array:
    """Advance `state` and `progress` to each lane's END, and return samples of the first lane.

    A sample is the time, then the variables. They are taken at `times` and, from the first of
    those on, at every jump, peak and step that a picture could show. A lane that fails is NaN.
    """
    slopes = np.empty((SLOPE_ROWS, LANES))
    proposal = np.empty((VARIABLES, LANES))
    dense = np.empty((VARIABLES * DENSE_TERMS, LANES))
    accepted = np.empty(LANES, np.bool_)
    room = len(times) + SPARE_SAMPLES if len(times) else 0
    samples = np.empty((room + len(times) + 2 * int(progress[END, 0] + 2), 1 + VARIABLES))
    recording_from = times[0] if len(times) else np.inf
    count = due = 0

    while True:
        running = False
        for lane in range(LANES):
            t = progress[TIME, lane]
            while progress[NEXT_PHASE, lane] <= t < progress[END, lane]:
                coverage = _begin_phase(progress, settings, schedules, lane)
                if coverage > 0:
                    recorded = lane == 0 and t >= recording_from
                    if recorded and (count == 0 or samples[count - 1, 0] < t):
                        count = _record(samples, count, t, state, settings)
                    give_pulse(state, settings, lane, coverage)
                    if recorded:
                        count = _record(samples, count, t, state, settings)
            _rescale(state, progress, settings, lane)
            stop = min(progress[NEXT_PHASE, lane], progress[END, lane])
            progress[STEP, lane] = max(min(progress[WISH, lane], stop - t), 0.0)
            running |= t < progress[END, lane]
        if not running:
            break

        now, h = load(progress, TIME), load(progress, STEP)
        evaluate_stages(slopes, 0, END_STAGE, settings, state, now, h)
        error = propose(proposal, slopes, state, h) / tolerance
        store(progress, ERROR, error)
        store(progress, GROWTH, 0.9 / square_root(square_root(square_root(error))))

        start, step = progress[TIME, 0], progress[STEP, 0]
        interpolating = due < len(times) and times[due] <= start + step
        for lane in range(LANES):
            accepted[lane] = progress[ERROR, lane] <= 1 and progress[STEP, lane] > 0
            interpolating |= accepted[lane] and _has_peak(slopes, lane)
        if interpolating:
            evaluate_stages(slopes, END_STAGE + 1, STAGES - 1, settings, state, now, h)
            fit_dense_output(dense, slopes, state, proposal, h)

        peak_time = np.inf
        for lane in range(LANES):
            if accepted[lane] and _has_peak(slopes, lane):
                x = locate_peak(dense, state, I, lane)
                height = interpolate(dense, state, I, lane, x)[0] * settings[UNIT, lane]
                progress[PEAK, lane] = max(progress[PEAK, lane], height)
                if lane == 0 and count < room and start >= recording_from:
                    peak_time = start + x * step
        while accepted[0] and interpolating:
            t = min(peak_time, times[due] if due < len(times) else np.inf)
            if t >= start + step:
                break
            if count == 0 or samples[count - 1, 0] < t:
                count = _record(samples, count, t, state, settings)
                _shift_sample(samples, count - 1, dense, state, settings, (t - start) / step)
            if t == peak_time:
                peak_time = np.inf
            else:
                due += 1

        for lane in range(LANES):
            _conclude_step(state, proposal, progress, settings, lane, accepted[lane])
        t = progress[TIME, 0]
        if accepted[0] and t > recording_from:
            gap = (progress[END, 0] - recording_from) / STEP_SAMPLES
            worthwhile = count < room and _has_moved(samples, count, t - gap, state, settings)
            if worthwhile or t == progress[END, 0]:
                count = _record(samples, count, t, state, settings)
    return samples[:count]


@inlined
def _begin_phase(progress: Array, settings: Array, schedules: Array, lane: int) -> float:
    """Move on to the lane's next phase, and return the coverage of the pulse that opens it."""
    begun = int(progress[PHASE_COUNT, lane])
    phase = begun % PHASES
    settings[VACCINATION_RATE, lane] = schedules[lane, phase, RATE]
    progress[PHASE_COUNT, lane] = begun + 1
    cycle_start = begun // PHASES * schedules[lane, PHASES, START]
    progress[NEXT_PHASE, lane] = cycle_start + schedules[lane, phase + 1, START]
    in_time = progress[TIME, lane] < progress[END, lane] - END_MARGIN
    return schedules[lane, phase, PULSE] if in_time else 0.0


@inlined
def _rescale(state: Array, progress: Array, settings: Array, lane: int) -> None:
    infected = state[E, lane] + state[I, lane]
    if infected > 1 and progress[EXPONENT, lane] < 0:
        shift = _RESCALING
    elif 0 < infected < 2.0**-_RESCALING and settings[IMPORTS, lane] == 0:
        shift = -_RESCALING
    else:
        return
    state[E, lane] = math.ldexp(state[E, lane], -shift)
    state[I, lane] = math.ldexp(state[I, lane], -shift)
    progress[EXPONENT, lane] += shift
    # Subnormal numbers are slow, and far too small to matter to S and R.
    exponent = int(progress[EXPONENT, lane])
    settings[UNIT, lane] = math.ldexp(1.0, exponent) if exponent >= -800 else 0.0


@inlined
def _has_peak(slopes: Array, lane: int) -> bool:
    return bool(slopes[I, lane] > 0 >= slopes[END_STAGE * VARIABLES + I, lane])


@inlined
def _conclude_step(
    state: Array, proposal: Array, progress: Array, settings: Array, lane: int, accepted: bool
) -> None:
    t, h, growth = progress[TIME, lane], progress[STEP, lane], progress[GROWTH, lane]
    if accepted:
        for variable in range(VARIABLES):
            value = proposal[variable, lane]
            # What is left this close to the floor is the solver's noise.
            state[variable, lane] = value if abs(value) > 1e3 * ERROR_FLOOR else 0.0
        progress[PEAK, lane] = max(progress[PEAK, lane], state[I, lane] * settings[UNIT, lane])
        if h < progress[WISH, lane]:
            progress[TIME, lane] = min(progress[NEXT_PHASE, lane], progress[END, lane])
        else:
            progress[TIME, lane] = min(t + h, progress[NEXT_PHASE, lane], progress[END, lane])
            progress[WISH, lane] = min(h * min(growth, 6.0), _LONGEST_STEP)
    elif h > 0:
        progress[WISH, lane] = h * (growth if growth > 0.2 else 0.2)
        if h < 1e-15:
            progress[TIME, lane], progress[PEAK, lane] = progress[END, lane], np.nan
            for variable in range(VARIABLES):
                state[variable, lane] = np.nan


@inlined
def _unit(settings: Array, variable: int) -> float:
    return settings[UNIT, 0] if E <= variable <= I else 1.0


@inlined
def _record(samples: Array, count: int, t: float, state: Array, settings: Array) -> int:
    samples[count, 0] = t
    for variable in range(VARIABLES):
        samples[count, 1 + variable] = state[variable, 0] * _unit(settings, variable)
    return count + 1


@inlined
def _shift_sample(
    samples: Array, row: int, dense: Array, state: Array, settings: Array, x: float
) -> None:
    for variable in range(VARIABLES):
        value = interpolate(dense, state, variable, 0, x)[0]
        value = value if abs(value) > 1e3 * ERROR_FLOOR else 0.0
        samples[row, 1 + variable] = value * _unit(settings, variable)


@inlined
def _has_moved(samples: Array, count: int, recently: float, state: Array, settings: Array) -> bool:
    if count == 0 or samples[count - 1, 0] < recently:
        return True
    distance = 0.0
    for variable in range(COMPARTMENTS):
        now = state[variable, 0] * _unit(settings, variable)
        distance += abs(now - samples[count - 1, 1 + variable])
    return distance > VISIBLE_MOVE

"""Integrating eight runs side by side, each with its own step size and schedule."""

import math

import numpy as np

from models.numerics.compiled import inlined, is_halted, stoppable
from models.numerics.conventions import END_MARGIN, SPARE_SAMPLES, STEP_SAMPLES, Array, Indices
from models.numerics.floor import NOISE
from models.numerics.lanes import (
    LANES,
    Lanes,
    any_positive,
    if_below,
    lane_table,
    larger,
    load,
    magnitude,
    smaller,
    square_root,
    store,
)
from models.seirs.equations import (
    IMPORTS,
    UNIT,
    VACCINATION_RATE,
    VARIABLES,
    E,
    I,
    give_pulse,
)
from models.seirs.sampling import has_moved, last_time, record, record_within
from models.seirs.stepping import (
    DENSE_TERMS,
    END_STAGE,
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

TIME, END, EXPONENT, PEAK, NEXT_PHASE, PHASE_COUNT, WISH, STEP, HAS_PEAK, LAST_ERROR = range(10)
"""Rows of the solver's progress. UNIT is 2 to the power EXPONENT; WISH is the next step size;
LAST_ERROR is the 32nd root of the last accepted step's."""
PROGRESS_ROWS = 10

_RESCALING = 100
_LOOSE = 1e-8
_SHORTEST_STEP, _LONGEST_STEP = 1e-15, 0.1


@stoppable
def integrate(
    state: Array,
    progress: Array,
    settings: Array,
    schedules: Array,
    tolerance: float,
    times: Array,
    recorded: int,
    halt: Array,
) -> tuple[Array, Indices]:
    """Advance `state` and `progress` to each lane's END. A lane that fails becomes NaN.

    Returns samples of the first `recorded` lanes, and how many each has. A sample is the time, then
    the variables. They are taken at `times` and, from the first of those on, at every change of
    phase, peak and step that a picture could show.
    """
    slopes = lane_table(SLOPE_ROWS)
    proposal = lane_table(VARIABLES)
    dense = lane_table(VARIABLES * DENSE_TERMS)
    counts, due = np.zeros(LANES, np.int64), np.zeros(LANES, np.int64)
    room = len(times) + SPARE_SAMPLES
    edges = 2 * PHASES * int(progress[END, 0] + 2)
    samples = np.empty((recorded, room + len(times) + edges, 1 + VARIABLES))
    recording_from = times[0] if recorded else np.inf

    while True:
        now, end = load(progress, TIME), load(progress, END)
        if is_halted(halt) or not any_positive(end - now):
            return samples, counts
        if any_positive(if_below(now, load(progress, NEXT_PHASE), 0.0, end - now)):
            for lane in range(LANES):
                t = progress[TIME, lane]
                while progress[NEXT_PHASE, lane] <= t < progress[END, lane]:
                    coverage = _begin_phase(progress, settings, schedules, lane)
                    is_recorded = lane < recorded and t >= recording_from
                    if is_recorded and last_time(samples, counts, lane) < t:
                        record(samples, counts, lane, t, state, settings)
                    if coverage > 0:
                        give_pulse(state, settings, lane, coverage)
                        if is_recorded:
                            record(samples, counts, lane, t, state, settings)
        infected = load(state, E) + load(state, I)
        if any_positive(if_below(infected, 2.0**-_RESCALING, infected, infected - 1.0)):
            for lane in range(LANES):
                _rescale(state, progress, settings, lane)

        stop = smaller(load(progress, NEXT_PHASE), end)
        h = larger(smaller(load(progress, WISH), stop - now), 0.0)
        evaluate_stages(slopes, 0, END_STAGE, settings, state, now, h)
        error = propose(proposal, slopes, state, h) / tolerance
        # In the lanes whose step is accepted, this is its length; in the others, zero.
        taken = if_below(error, 1.0, h, 0.0)
        store(progress, STEP, taken)
        store(
            progress,
            HAS_PEAK,
            _peaks_worth_finding(slopes, state, progress, settings, recording_from),
        )

        interpolating = any_positive(load(progress, HAS_PEAK))
        for lane in range(recorded):
            if due[lane] < len(times):
                interpolating |= times[due[lane]] < progress[TIME, lane] + progress[STEP, lane]
        if interpolating:
            evaluate_stages(slopes, END_STAGE + 1, STAGES - 1, settings, state, now, h)
            fit_dense_output(dense, slopes, state, proposal, h)
            for lane in range(LANES):
                start, step, peak_time = progress[TIME, lane], progress[STEP, lane], np.inf
                if progress[HAS_PEAK, lane] > 0:
                    x = locate_peak(dense, state, I, lane)
                    height = interpolate(dense, state, I, lane, x)[0] * settings[UNIT, lane]
                    progress[PEAK, lane] = max(progress[PEAK, lane], height)
                    if counts[lane] < room and start >= recording_from:
                        peak_time = start + x * step
                if lane < recorded and step > 0:
                    record_within(
                        samples,
                        counts,
                        due,
                        lane,
                        times,
                        peak_time,
                        start,
                        step,
                        dense,
                        state,
                        settings,
                    )

        _conclude_step(state, proposal, progress, settings, h, stop, error, tolerance)
        for lane in range(recorded):
            t, last = progress[TIME, lane], progress[END, lane]
            if t > max(recording_from, last_time(samples, counts, lane)):
                recently = t - (last - recording_from) / STEP_SAMPLES
                if t == last or (
                    counts[lane] < room
                    and has_moved(samples, counts, lane, recently, state, settings)
                ):
                    record(samples, counts, lane, t, state, settings)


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
def _peaks_worth_finding(
    slopes: Array, state: Array, progress: Array, settings: Array, recording_from: float
) -> Lanes:
    """Positive where I turns down within the step, if that is recorded or may be the highest."""
    turning = if_below(0.0, load(slopes, END_STAGE * VARIABLES + I), 0.0, load(slopes, I))
    turning = if_below(0.0, load(progress, STEP), turning, 0.0)
    reach = (load(state, I) + 2.0 * load(progress, STEP) * load(slopes, I)) * load(settings, UNIT)
    unrecorded = if_below(reach, load(progress, PEAK), 0.0, turning)
    return if_below(load(progress, TIME), recording_from, unrecorded, turning)


@inlined
def _conclude_step(
    state: Array,
    proposal: Array,
    progress: Array,
    settings: Array,
    h: Lanes,
    stop: Lanes,
    error: Lanes,
    tolerance: float,
) -> None:
    taken, now, wish = load(progress, STEP), load(progress, TIME), load(progress, WISH)
    for variable in range(VARIABLES):
        value = load(proposal, variable)
        value = if_below(magnitude(value), NOISE, 0.0, value)
        store(state, variable, if_below(0.0, taken, value, load(state, variable)))
    store(progress, PEAK, larger(load(state, I) * load(settings, UNIT), load(progress, PEAK)))
    # A step that was cut short ends exactly on its stop, and says nothing of the next one's size.
    store(
        progress, TIME, if_below(0.0, taken, if_below(h, wish, stop, smaller(now + h, stop)), now)
    )
    # Proportional-integral control (Hairer and Wanner II, section IV.2). It pays only in loose
    # runs, which stay at the limit of stability, where the plain rule rejects one step in four.
    root = square_root(square_root(square_root(square_root(square_root(error)))))
    last = larger(load(progress, LAST_ERROR), 0.75)
    store(progress, LAST_ERROR, if_below(0.0, taken, root, last))
    memory = if_below(error, 1.0, last, 1.0 / root) if tolerance > _LOOSE else 1.0 / root
    growth = larger(0.9 * memory / (root * root * root), 0.2)
    resized = smaller(h * smaller(growth, 6.0), _LONGEST_STEP)
    wish = if_below(error, 1.0, if_below(h, wish, wish, resized), if_below(0.0, h, resized, wish))
    store(progress, WISH, wish)
    if any_positive(_SHORTEST_STEP - wish):
        for lane in range(LANES):
            if progress[WISH, lane] < _SHORTEST_STEP:
                progress[TIME, lane], progress[WISH, lane] = progress[END, lane], _LONGEST_STEP
                for variable in range(VARIABLES):
                    state[variable, lane] = np.nan

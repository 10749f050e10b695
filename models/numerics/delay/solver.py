"""The main loop: choosing steps so that they end on every jump and on its echoes."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from models.inputs.problems import TooAbrupt
from models.numerics.compiled import allocating, is_halted
from models.numerics.conventions import (
    END_MARGIN,
    INTEGRALS,
    SPARE_SAMPLES,
    STEP_SAMPLES,
    VISIBLE_MOVE,
    Array,
)
from models.numerics.delay.breaks import SAME_TIME, next_break
from models.numerics.delay.history import (
    EXPONENT,
    FIRST_TERM,
    LENGTH,
    SMOOTHNESS,
    START,
    TERMS,
    find_row,
    power_of_two,
    quartic,
    quartic_peak,
    with_room,
)
from models.numerics.delay.past import Past, steady_past
from models.numerics.delay.sampling import (
    REFRESHED_AT,
    SINCE_REFRESH,
    distance,
    record_jump,
    sampler,
)
from models.numerics.delay.scaling import EXPONENT_NOW, faint_level, rescale
from models.numerics.delay.stepping import STAGES, fit_quartics, stepper
from models.numerics.delay.system import DelaySystem
from models.numerics.floor import denoised

_MOST_ATTEMPTS, _MOST_ROWS = 10_000_000, 1_000_000
"""A few seconds, and about 300 MB of history."""


class Request(NamedTuple):
    end: float
    first_event: float
    most_events: float
    tolerance: float
    longest_step: float = 0.1
    detailed: bool = True
    """Whether to sample every peak and visible step too, and not only the times and events."""


class Solution(NamedTuple):
    samples: Array
    """Rows of the time, the variables, and the last infected variable in units with its exponent.
    They start at the first of the times asked for. An event has a row before it and one after."""
    peak: float
    """NaN if the solver gave up."""
    history_rows: int
    past: Past
    """What a further run would go on from."""

    def series(self, names: Sequence[str]) -> tuple[Array, dict[str, Array]]:
        times, *columns = self.samples[:, : 1 + len(names)].T.copy()
        return times, dict(zip(names, columns, strict=True))

    def check(self) -> None:
        if not np.isfinite(self.peak):
            raise TooAbrupt

    def totals(self, names: Sequence[str], final_state: Array) -> dict[str, float]:
        self.check()
        final = dict(zip(names, final_state.tolist(), strict=True))
        return {name: final[name] for name in INTEGRALS} | {"peak_prevalence": self.peak}


def delay_solver(system: DelaySystem) -> Callable[..., Solution]:
    """`solve(state, past, settings, delays, times, request)`, to be called from a kernel.

    The controlled variables are `past` before time 0. `state` is advanced to the end.
    """
    resume, transits, infectious = resuming_solver(system), system.transits, system.infected[-1]

    @allocating
    def solve(
        state: Array,
        past: Array,
        settings: Array,
        delays: Array,
        times: Array,
        request: Request,
        halt: Array | None = None,
    ) -> Solution:
        before = steady_past(0.0, past, transits, delays, state[infectious])
        return resume(state, before, settings, delays, times, request, halt)

    return solve


def resuming_solver(system: DelaySystem) -> Callable[..., Solution]:
    """As `delay_solver`, but from a `Past`, whose time may be before 0."""
    attempt, sample, on_event = stepper(system), sampler(system), system.on_event
    variables, controlled, transits = system.variables, system.controlled, system.transits
    infected, in_units = system.infected, system.in_units
    remembered, lags, infectious = controlled + transits, len(in_units), infected[-1]

    @allocating
    def solve(
        state: Array,
        past: Past,
        settings: Array,
        delays: Array,
        times: Array,
        request: Request,
        halt: Array | None = None,
    ) -> Solution:
        slopes, proposal = np.zeros((STAGES, variables)), np.zeros(variables)
        lagged, sums, scale = np.zeros((lags, controlled)), np.zeros((lags, 2)), past.scale.copy()
        step = np.zeros((1, FIRST_TERM + TERMS * variables))
        count, is_resumed = len(past.history), len(past.slopes) > 0
        history = np.zeros((count + 255, FIRST_TERM + TERMS * remembered))
        for row in range(count):
            for column in range(history.shape[1]):
                history[row, column] = past.history[row, column]
        rows, echoes = np.zeros(lags, np.int64), np.zeros(lags, np.int64)
        room = len(times) + SPARE_SAMPLES if request.detailed and len(times) else 0
        samples = np.empty((room + len(times) + 2 * int(request.most_events) + 4, variables + 3))

        longest, memory = request.longest_step, 0.0
        for delay in range(lags):
            longest = min(longest, delays[delay])
            memory = max(memory, delays[delay] * in_units[delay])
            sums[delay, REFRESHED_AT] = -np.inf if is_resumed else past.time
        end, next_event = request.end, request.first_event
        recording_from = times[0] if len(times) else np.inf
        taken, due, moved, last_taken = 0, 0, 0.0, -np.inf
        wish, smoothness = longest, 0.0
        peak = state[infectious] * power_of_two(scale[EXPONENT_NOW])
        # Events read the slopes with which the last step ended, so the first step has no length.
        t = stop = past.time

        for _ in range(_MOST_ATTEMPTS):
            if halt is not None and is_halted(halt):
                break
            h, exponent, faint = stop - t, scale[EXPONENT_NOW], faint_level(scale)
            error = attempt(
                slopes,
                proposal,
                lagged,
                state,
                settings,
                history,
                count,
                rows,
                delays,
                exponent,
                faint,
                t,
                h,
            )
            growth = 0.9 * (error / request.tolerance + 1e-300) ** -0.2
            if not error <= request.tolerance:
                wish = h * (growth if growth > 0.2 else 0.2)
                if wish < 1e-13:
                    break
                stop = t + wish
                continue
            # At a jump's echo, a rise can turn into a fall with no level moment between.
            may_be_a_cusp = h < wish - SAME_TIME and slopes[STAGES - 1, infectious] > 0
            if h > 0.99 * wish:
                wish = min(h * min(growth, 6.0), longest)

            step[0, START], step[0, LENGTH] = t, h + 1e-300
            step[0, SMOOTHNESS], step[0, EXPONENT] = smoothness, exponent
            fit_quartics(
                step, variables if stop >= recording_from else remembered, state, slopes, h
            )
            unit, noise = power_of_two(exponent), 1e3 * min(request.tolerance, 1e-8) * faint
            peak, peak_time = max(peak, proposal[infectious] * unit), np.inf
            if slopes[0, infectious] > 0 >= slopes[STAGES - 1, infectious]:
                x = quartic_peak(step, 0, infectious)
                peak = max(peak, quartic(step, 0, infectious, x) * unit)
                peak_time = t + x * h if taken < room and t >= recording_from else np.inf

            has_event = next_event <= stop < end - END_MARGIN
            if stop >= recording_from:
                moved += distance(state, proposal, controlled, infected, unit)
                overdue = stop - last_taken > (end - recording_from) / STEP_SAMPLES
                is_visible = taken < room and (overdue or may_be_a_cusp or moved > VISIBLE_MOVE)
                closing_time = stop if has_event or is_visible else np.inf
                while True:
                    asked = times[due] if due < len(times) else np.inf
                    when = min(asked, peak_time, closing_time)
                    if when > stop:
                        break
                    if when > last_taken:
                        sample(
                            samples, taken, step, history, count, rows, delays, sums, noise, when
                        )
                        taken, moved, last_taken = taken + 1, 0.0, when
                    due += when == asked
                    peak_time = np.inf if when == peak_time else peak_time
                    closing_time = np.inf if when == closing_time else closing_time

            if h > 0:
                if count == len(history):
                    if count - rows.min() > _MOST_ROWS / 2:
                        break
                    history, count = with_room(history, rows, echoes)
                for column in range(history.shape[1]):
                    history[count, column] = step[0, column]
                count += 1
            t = stop
            for variable in range(variables):
                state[variable] = denoised(proposal[variable])
            for variable in infected:
                state[variable] = denoised(state[variable], noise)
            for transit in range(transits):
                sums[transit, SINCE_REFRESH] += state[controlled + transit]
                state[controlled + transit] = 0.0
            if t >= end:
                break

            if has_event:
                for variable in range(variables):
                    proposal[variable] = state[variable]
                # The echo of a past jump may fall on the start, and an event comes before it.
                before = past.slopes if is_resumed and t == past.time else slopes[STAGES - 1]
                next_event = on_event(t, state, before, exponent, settings)
                if t >= recording_from:
                    record_jump(samples, taken, proposal, state)
                    taken += 1
            rescale(scale, state, infected, t, memory)
            for delay in range(lags):
                rows[delay] = find_row(history, rows[delay], count, t - delays[delay])
            stop = next_event if next_event < end - END_MARGIN else end
            stop, smoothness = next_break(history, count, echoes, delays, t, stop)
            smoothness = 0.0 if has_event or t == past.time else smoothness
            stop = t + wish if stop > t + wish + SAME_TIME else stop
        left = Past(t, history[rows.min() : count], scale, slopes[STAGES - 1])
        return Solution(samples[:taken], peak if t >= end else np.nan, len(history), left)

    return solve

"""Recording the solution."""

from collections.abc import Callable

from models.numerics.compiled import inlined
from models.numerics.conventions import Array, Indices
from models.numerics.delay.history import (
    EXPONENT,
    FIRST_LATER_SUM,
    LENGTH,
    START,
    find_row,
    power_of_two,
    quartic,
    refresh_later_sums,
)
from models.numerics.delay.system import DelaySystem
from models.numerics.floor import denoised

REFRESHED_AT, SINCE_REFRESH = range(2)
"""Columns of the table of transits: when the later sums were made, and the inflow since."""


@inlined
def _part(table: Array, row: int, variable: int, x: float) -> float:
    """Part of a step's inflow. A quartic may overshoot, but a part lies within its whole."""
    return min(max(quartic(table, row, variable, x), 0.0), quartic(table, row, variable, 1.0))


@inlined
def distance(
    state: Array, proposal: Array, count: int, infected: tuple[int, ...], unit: float
) -> float:
    """How far a step moves the first `count` variables."""
    total = 0.0
    for variable in range(count):
        is_scaled = infected[0] <= variable <= infected[-1]
        total += abs(proposal[variable] - state[variable]) * (unit if is_scaled else 1.0)
    return total


@inlined
def record_jump(samples: Array, taken: int, before: Array, after: Array) -> None:
    """Repeat the last sample, with the variables that an event changed."""
    for column in range(samples.shape[1]):
        samples[taken, column] = samples[taken - 1, column]
    for variable in range(len(after)):
        if after[variable] != before[variable]:
            samples[taken, 1 + variable] = after[variable]


def sampler(system: DelaySystem) -> Callable[..., None]:
    variables, controlled, transits = system.variables, system.controlled, system.transits
    infected = system.infected

    @inlined
    def sample(
        samples: Array,
        taken: int,
        step: Array,
        history: Array,
        count: int,
        rows: Indices,
        delays: Array,
        sums: Array,
        noise: float,
        t: float,
    ) -> None:
        """Record a time within `step`, the one-row table of the step that follows the history."""
        x = (t - step[0, START]) / step[0, LENGTH]
        samples[taken, 0] = t
        for variable in range(variables):
            samples[taken, 1 + variable] = denoised(quartic(step, 0, variable, x))
        samples[taken, 1 + variables] = samples[taken, 1 + infected[-1]]
        samples[taken, 2 + variables] = step[0, EXPONENT]
        for variable in infected:
            unit = power_of_two(step[0, EXPONENT])
            samples[taken, 1 + variable] = denoised(samples[taken, 1 + variable], noise) * unit

        for transit in range(transits):
            variable, entered = controlled + transit, t - delays[transit]
            row = find_row(history, rows[transit], count, entered)
            # Nothing flows in during a constant past, so its sums start out right.
            if history[row, START] >= sums[transit, REFRESHED_AT]:
                refresh_later_sums(history, transit, variable, row, count)
                sums[transit, REFRESHED_AT], sums[transit, SINCE_REFRESH] = step[0, START], 0.0
            gone = min((entered - history[row, START]) / history[row, LENGTH], 1.0)
            left = quartic(history, row, variable, 1.0) - _part(history, row, variable, gone)
            left += history[row, FIRST_LATER_SUM + transit] + sums[transit, SINCE_REFRESH]
            samples[taken, 1 + variable] = denoised(_part(step, 0, variable, x) + left)

    return sample

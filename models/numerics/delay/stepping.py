"""One step of Dormand and Prince's method of order 5, with SciPy's coefficients."""

import math
from collections.abc import Callable

import numpy as np
from scipy.integrate import RK45

from models.numerics.compiled import inlined
from models.numerics.conventions import Array, Indices
from models.numerics.delay.breaks import SAME_TIME
from models.numerics.delay.history import (
    EXPONENT,
    FIRST_TERM,
    LENGTH,
    START,
    TERMS,
    find_row,
    power_of_two,
    quartic,
)
from models.numerics.delay.system import DelaySystem
from models.numerics.floor import ERROR_FLOOR

STAGES = 7

_WEIGHTS = np.zeros((STAGES, STAGES))
_WEIGHTS[:6, :5], _WEIGHTS[6, :6] = RK45.A, RK45.B
_NODES = np.append(RK45.C, 1.0)
_ERROR_WEIGHTS = np.array(RK45.E)
_DENSE_WEIGHTS = np.array(RK45.P)


def stepper(system: DelaySystem) -> Callable[..., float]:
    slopes_at, variables, controlled = system.slopes, system.variables, system.controlled
    infected, in_units = system.infected, system.in_units

    @inlined
    def attempt(
        slopes: Array,
        proposal: Array,
        lagged: Array,
        state: Array,
        settings: Array,
        history: Array,
        count: int,
        rows: Indices,
        delays: Array,
        exponent: float,
        faint: float,
        t: float,
        h: float,
    ) -> float:
        """Fill `slopes` and `proposal`, and return the step's relative error.

        Infection below `faint` counts as that large.
        """
        unit = power_of_two(exponent)
        # At either end the past may jump: take the side that faces this step.
        margin = min(2 * SAME_TIME, h / 2)
        for stage in range(STAGES):
            for variable in range(variables if stage == STAGES - 1 else controlled):
                change = 0.0
                for earlier in range(stage):
                    change += _WEIGHTS[stage, earlier] * slopes[earlier, variable]
                proposal[variable] = state[variable] + h * change
            now = t + h * _NODES[stage]
            inside = min(max(now, t + margin), t + h - margin)
            # The last two stages are at the same time.
            for delay in range(len(in_units) if stage < STAGES - 1 else 0):
                row = find_row(history, rows[delay], count, inside - delays[delay])
                x = (now - delays[delay] - history[row, START]) / history[row, LENGTH]
                for variable in range(controlled):
                    lagged[delay, variable] = quartic(history, row, variable, x)
                shift = history[row, EXPONENT] - (exponent if in_units[delay] else 0.0)
                if shift != 0:
                    for variable in infected:
                        lagged[delay, variable] *= power_of_two(min(shift, 900.0))
            found = slopes_at(now, proposal, lagged, unit, settings)
            for variable in range(variables):
                slopes[stage, variable] = found[variable]

        total = 0.0
        for variable in range(controlled):
            error = 0.0
            for stage in range(STAGES):
                error += _ERROR_WEIGHTS[stage] * slopes[stage, variable]
            size = max(abs(state[variable]), abs(proposal[variable])) + ERROR_FLOOR
            size += faint if infected[0] <= variable <= infected[-1] else 0.0
            total += (h * error / size) ** 2
        return math.sqrt(total / controlled)

    return attempt


@inlined
def fit_quartics(step: Array, count: int, state: Array, slopes: Array, h: float) -> None:
    """Write the dense output of the first `count` variables into a one-row table."""
    for variable in range(count):
        column = FIRST_TERM + TERMS * variable
        step[0, column] = state[variable]
        for term in range(TERMS - 1):
            total = 0.0
            for stage in range(STAGES):
                total += _DENSE_WEIGHTS[stage, term] * slopes[stage, variable]
            step[0, column + 1 + term] = h * total

"""Delay equations by the method of steps in SciPy, sharing no code with the product."""

import bisect
import math
from itertools import pairwise

import numpy as np
from scipy.integrate import solve_ivp


def method_of_steps(slopes, state, past, delays, years, jumps, edges=()):
    """The final state. `slopes(t, y, *lagged)`; `jumps` maps times to functions of the state."""
    return whole_course(slopes, state, past, delays, years, jumps, edges)(years)


def whole_course(slopes, state, past, delays, years, jumps, edges=(), rtol=1e-10):
    """The state as a function of time; before the jump, where there is one."""
    echoes = {0.0, *jumps, *edges}
    for _ in range(3):
        echoes |= {t + delay for t in echoes for delay in delays if t + delay < years}
    cuts = sorted({round(t, 11) for t in (*echoes, *np.arange(0, years, min(delays)), years)})
    jumps = {round(t, 11): jump for t, jump in jumps.items()}
    starts, pieces = [-math.inf], [lambda t: past]
    state = np.array(state, float)
    for start, end in pairwise(cuts):

        def lagged_slopes(t, y, start=start, end=end):
            inside = min(max(t, start + 1e-10), end - 1e-10)
            rows = (bisect.bisect(starts, inside - delay) - 1 for delay in delays)
            return slopes(inside, y, *(pieces[r](t - d) for r, d in zip(rows, delays, strict=True)))

        state = jumps[start](state.copy()) if start in jumps else state
        piece = solve_ivp(
            lagged_slopes, (start, end), state, "DOP853", rtol=rtol, atol=1e-22, dense_output=True
        )
        starts.append(start)
        pieces.append(piece.sol)
        state = piece.y[:, -1]
    return lambda t: np.array(pieces[bisect.bisect(starts, t - 1e-10) - 1](t))

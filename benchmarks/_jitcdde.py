"""JiTCDDE as a peer. It needs a C compiler."""

import contextlib
import tempfile
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from jitcdde import jitcdde, t, y


def compiled(
    slopes: Callable[..., Any],
    past: Sequence[float],
    kick: Sequence[float],
    delays: Sequence[float],
) -> Callable[[float], Any]:
    """A function from a tolerance to a solver at time 0, where `kick` is added to the state."""
    warnings.filterwarnings("ignore", module="jitcdde")
    lagged = ([y(k, t - delay) for k in range(len(past))] for delay in delays)
    equations = slopes(t, [y(k) for k in range(len(past))], *lagged)
    solver = jitcdde(equations, delays=[0, *delays], max_delay=max(delays), verbose=False)
    # It calls setuptools, which would take our pyproject.toml for its own.
    with contextlib.chdir(tempfile.gettempdir()):
        solver.compile_C(simplify=False)

    def start(tolerance: float) -> Any:
        solver.purge_past()
        solver.constant_past(past)
        solver.set_integration_parameters(
            rtol=tolerance,
            atol=1e-8 * tolerance,
            first_step=1e-6,
            min_step=1e-16,
            max_step=min(delays),
        )
        solver.jump(np.array(kick, float), 0.0, 1e-10, forward=False)
        return solver

    return start

"""What a run starts from besides its state: a constant past, or what another run left."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

import numpy as np

from models.numerics.compiled import allocating
from models.numerics.conventions import Array
from models.numerics.delay.breaks import SMOOTH
from models.numerics.delay.history import FIRST_TERM, TERMS, constant_past
from models.numerics.delay.scaling import EARLIER_HIGH, HIGH_SINCE
from models.numerics.sharing import computed_once

_MOST_KEPT, _MOST_BYTES = 24, 6_000_000
"""Room for a few ensembles of run-ins. One history is usually under a megabyte."""


class Past(NamedTuple):
    """The solver only reads it, so many runs can go on from one."""

    time: float
    history: Array
    scale: Array
    slopes: Array
    """Those with which the last step ended; empty if there was none."""


Start = tuple[Array, Past]
"""A state, and its past."""


@allocating
def steady_past(time: float, values: Array, transits: int, delays: Array, seed: float) -> Past:
    """The controlled variables were `values` until `time`, when `seed` are infectious."""
    history, scale = np.zeros((1, FIRST_TERM + TERMS * (len(values) + transits))), np.zeros(4)
    constant_past(history, values, delays, SMOOTH, time)
    scale[EARLIER_HIGH], scale[HIGH_SINCE] = seed, time
    return Past(time, history, scale, np.zeros(0))


def shared_start(run_in: Callable[..., Start]) -> Callable[..., Start]:
    """Compute a run-in once for all who ask. Each gets a state of its own to advance."""

    @computed_once(_MOST_KEPT)
    def shelf(*arguments: Hashable) -> list[Start]:
        state, past = run_in(*arguments)
        # The history is a view, which would keep the solver's whole table alive.
        return [(state, past._replace(history=past.history.copy()))]

    def start(*arguments: Hashable) -> Start:
        kept = shelf(*arguments)
        state, past = next(iter(kept[:]), None) or run_in(*arguments)
        if past.history.nbytes > _MOST_BYTES:
            kept.clear()
        return state.copy(), past

    return start

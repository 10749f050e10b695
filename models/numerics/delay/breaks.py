"""Finding the next time at which a past jump comes back through a delay."""

from models.numerics.compiled import inlined
from models.numerics.conventions import Array, Indices
from models.numerics.delay.history import SMOOTHNESS, START

SAME_TIME = 1e-10
"""Breaks closer than this, in years, are one break that rounding has split."""

SMOOTH = 4.0
"""Each echo of a jump is smoother by one derivative. From here on the method does not notice."""


@inlined
def next_break(
    history: Array, count: int, echoes: Indices, delays: Array, t: float, stop: float
) -> tuple[float, float]:
    """The earlier of `stop` and the next echo, and how smooth echoes leave the time `t`.

    `echoes` holds, for each delay, the first row of the history whose echo is still to come.
    """
    smoothness = SMOOTH
    for delay in range(len(delays)):
        while echoes[delay] < count:
            source = history[echoes[delay], SMOOTHNESS]
            echo = history[echoes[delay], START] + delays[delay]
            if source < SMOOTH and echo > t + SAME_TIME:
                stop = echo if echo < stop - SAME_TIME else stop
                break
            smoothness = min(smoothness, source + 1)
            echoes[delay] += 1
    return stop, smoothness

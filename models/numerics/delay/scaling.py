"""Keeping the infected variables within the range of floats."""

import math

from models.numerics.compiled import inlined
from models.numerics.conventions import Array

EXPONENT_NOW, HIGH, EARLIER_HIGH, HIGH_SINCE = range(4)
"""The scale: the unit's exponent, and the most infection in this and the last stretch of time."""

_RESCALING = 100
_FAINT = 1e-8


@inlined
def faint_level(scale: Array) -> float:
    """Error in infection is relative to at least this.

    Where generations stay apart, the gaps between them are too deep to follow to full relative
    precision, and feed nothing.
    """
    return float(_FAINT * max(scale[HIGH], scale[EARLIER_HIGH]))


@inlined
def rescale(scale: Array, state: Array, infected: tuple[int, ...], t: float, memory: float) -> None:
    """Let the unit follow the high of the last `memory` years, which is what feeds the present."""
    size = 0.0
    for variable in infected:
        size += state[variable]
    if t - scale[HIGH_SINCE] >= memory:
        scale[HIGH], scale[EARLIER_HIGH], scale[HIGH_SINCE] = 0.0, scale[HIGH], t
    scale[HIGH] = max(scale[HIGH], size)
    if size > (1.0 if scale[EXPONENT_NOW] < 0 else 2.0**_RESCALING):
        shift = _RESCALING
    elif 0 < max(scale[HIGH], scale[EARLIER_HIGH]) < 2.0**-_RESCALING:
        shift = -_RESCALING
    else:
        return
    factor = math.ldexp(1.0, -shift)
    for variable in infected:
        state[variable] *= factor
    scale[HIGH] *= factor
    scale[EARLIER_HIGH] *= factor
    scale[EXPONENT_NOW] += shift

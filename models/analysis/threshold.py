"""The value of one field at which R is 1."""

import math
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from models.analysis.boundary import crossing
from models.analysis.varying import Variation
from models.family.capabilities import Costly
from models.inputs.numeric_fields import NumericField


class Threshold(NamedTuple):
    value: float | None
    """The nearest to the field's present value."""
    eliminates_above: bool | None = None
    reason: str | None = None
    others: tuple[float, ...] = ()


def threshold(variation: Variation, field: NumericField) -> Threshold:
    """Scans the field's whole range, and then solves for each change of sign."""
    growth, quantity = cache(variation.growth_rate), field.quantity
    low, high = quantity.low, quantity.high - 1e-9 * quantity.below_high
    is_costly = isinstance(variation.family, Costly)
    count, precision = (9, 1e-6) if is_costly else (25, 1e-11)
    if field.is_whole and is_costly:
        values = np.geomspace(max(low, 1), high, count).round()
    elif field.is_whole:
        values = np.arange(low, high + 1)
    elif high > 1:
        values = np.geomspace(max(low, 1e-6 * high), high, count)
    else:
        values = np.linspace(low, high, count)
    present = [] if field.value is None else [field.value]
    # The very end may be refused, as a round that protects everyone is.
    scanned = sorted(
        {low, high, *([high - 1e-9] * (high == 1)), *present, *values.clip(low, high).tolist()}
    )
    scanned = [value for value in scanned if not math.isnan(growth(value))]
    if not scanned:
        return Threshold(None, reason="An adaptive rule has no fixed schedule, and so no R.")

    changes = [(a, b) for a, b in pairwise(scanned) if (growth(a) < 0) != (growth(b) < 0)]
    if field.is_whole and is_costly and changes:
        ends = dict(_last_that_eliminates(growth, a, b) for a, b in changes)
        return _nearest(ends, field)
    roots = {}
    for a, b in changes:
        failing, passing = (a, b) if growth(b) < 0 else (b, a)
        if found := crossing(growth, (failing,), (passing,), precision):
            roots[found[0]] = passing == b
    if roots:
        return _nearest(roots, field)
    if changes:
        a, b = changes[0]
        return Threshold(
            None, reason=f"R passes 1 between {a:g} and {b:g}, with no value in between."
        )
    side = "below" if growth(scanned[0]) < 0 else "above"
    return Threshold(None, reason=f"R stays {side} 1 over every value that is allowed.")


def _nearest(roots: dict[float, bool], field: NumericField) -> Threshold:
    nearest, *others = sorted(roots, key=lambda root: abs(root - (field.value or 0)))
    return Threshold(nearest, roots[nearest], others=tuple(sorted(others)))


def _last_that_eliminates(
    growth: Callable[[float], float], low: float, high: float
) -> tuple[float, bool]:
    """The whole number next to where R passes 1, and whether those above it eliminate."""
    is_above = growth(high) < 0
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (low, middle) if (growth(middle) < 0) == is_above else (middle, high)
    return high if is_above else low, is_above

"""The value of one field at which R is 1."""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from models.analysis.boundary import crossing
from models.analysis.varying import Variation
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
    if quantity.display == "whole":
        values = np.arange(low, high + 1)
    elif high > 1:
        values = np.geomspace(max(low, 1e-6 * high), high, 25)
    else:
        values = np.linspace(low, high, 25)
    present = [] if field.value is None else [field.value]
    # The very end may be refused, as a round that protects everyone is.
    scanned = sorted(
        {low, high, *([high - 1e-9] * (high == 1)), *present, *values.clip(low, high).tolist()}
    )
    scanned = [value for value in scanned if not math.isnan(growth(value))]
    if not scanned:
        return Threshold(None, reason="An adaptive rule has no fixed schedule, and so no R.")

    changes = [(a, b) for a, b in pairwise(scanned) if (growth(a) < 0) != (growth(b) < 0)]
    roots = {}
    for a, b in changes:
        failing, passing = (a, b) if growth(b) < 0 else (b, a)
        if found := crossing(growth, (failing,), (passing,), 1e-11):
            roots[found[0]] = passing == b
    if roots:
        nearest, *others = sorted(roots, key=lambda root: abs(root - (field.value or 0)))
        return Threshold(nearest, roots[nearest], others=tuple(sorted(others)))
    if changes:
        a, b = changes[0]
        return Threshold(
            None, reason=f"R passes 1 between {a:g} and {b:g}, with no value in between."
        )
    side = "below" if growth(scanned[0]) < 0 else "above"
    return Threshold(None, reason=f"R stays {side} 1 over every value that is allowed.")

"""Dominance and incremental cost-effectiveness ratios."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Literal, NamedTuple

from models.numerics.estimate import SOLVER_ERROR


class FrontierPlace(NamedTuple):
    frontier: Literal["efficient", "dominated", "extended"]
    icer: float | None = None
    """Against the next cheaper efficient option."""


def standings(costs: Sequence[float], effects: Sequence[float]) -> list[FrontierPlace]:
    """More effect is better. Options that are equal share one standing."""
    points = list(zip(_snapped(costs), _snapped(effects), strict=True))
    found = dict.fromkeys(points, FrontierPlace("dominated"))
    undominated: list[tuple[float, float]] = []
    for point in sorted(found, key=lambda point: (point[0], -point[1])):
        if not undominated or point[1] > undominated[-1][1]:
            undominated.append(point)

    efficient: list[tuple[float, float]] = []
    for point in undominated:
        # Dropping one option can expose the one before it.
        while len(efficient) > 1 and _icer(*efficient[-2:]) > _icer(efficient[-1], point):
            found[efficient.pop()] = FrontierPlace("extended")
        efficient.append(point)
    found[efficient[0]] = FrontierPlace("efficient")
    for cheaper, point in pairwise(efficient):
        found[point] = FrontierPlace("efficient", min(_icer(cheaper, point), 1e300))
    return [found[point] for point in points]


def _icer(cheaper: tuple[float, float], dearer: tuple[float, float]) -> float:
    return (dearer[0] - cheaper[0]) / (dearer[1] - cheaper[1])


def _snapped(values: Sequence[float]) -> list[float]:
    """Values that differ only by the solver's error are made equal."""
    equal = {value: value for value in values}
    for low, high in pairwise(sorted(equal)):
        if high - low <= 10 * SOLVER_ERROR * abs(high):
            equal[high] = equal[low]
    return [equal[value] for value in values]

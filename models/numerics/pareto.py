"""Which points are not beaten on two costs at once."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from models.numerics.estimate import SOLVER_ERROR


def non_dominated(costs: ArrayLike) -> list[bool]:
    points = np.asarray(costs, float)
    slack = 100 * SOLVER_ERROR * np.abs(points[:, None])
    no_worse = (points[None] <= points[:, None] + slack).all(axis=2)
    better = (points[None] < points[:, None] - slack).any(axis=2)
    return [not beaten for beaten in (no_worse & better).any(axis=1)]


def lower_staircase(costs: Sequence[tuple[float, float]], gain: float = 0.005) -> list[int]:
    """By rising first cost, the places of points that each lower the second by at least a share."""
    places, lowest = [], math.inf
    for place in sorted(range(len(costs)), key=costs.__getitem__):
        if costs[place][1] < lowest * (1 - gain):
            places.append(place)
            lowest = costs[place][1]
    return places

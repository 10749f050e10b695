"""Which points are not beaten on two costs at once."""

import numpy as np
from numpy.typing import ArrayLike

from models.results import SOLVER_ERROR


def non_dominated(costs: ArrayLike) -> list[bool]:
    points = np.asarray(costs, float)
    slack = 100 * SOLVER_ERROR * np.abs(points[:, None])
    no_worse = (points[None] <= points[:, None] + slack).all(axis=2)
    better = (points[None] < points[:, None] - slack).any(axis=2)
    return [not beaten for beaten in (no_worse & better).any(axis=1)]

"""Dropping the points of a curve that nobody could see."""

import numpy as np
from numpy.typing import NDArray

from models.numerics.compiled import kernel
from models.numerics.conventions import Array

_LONGEST_PIECE = 96


@kernel
def visible_points(x: Array, y: Array, z: Array, tolerance: float) -> NDArray[np.bool_]:
    """Which points keep the line within `tolerance` of the curve (Douglas and Peucker).

    The highest point of every short piece, and both ends of every jump or gap, are always kept.
    """
    count = len(x)
    keep = np.zeros(count, np.bool_)
    for first in range(0, count, _LONGEST_PIECE):
        highest = first
        for k in range(first, min(first + _LONGEST_PIECE, count)):
            if y[k] > y[highest]:
                highest = k
            if k + 1 < count and x[k] == x[k + 1] and abs(y[k] - y[k + 1]) > tolerance:
                keep[k] = keep[k + 1] = True
            if np.isnan(x[k] + y[k]):
                keep[max(k - 1, 0)] = keep[k] = keep[min(k + 1, count - 1)] = True
        keep[first] = keep[highest] = keep[count - 1] = True

    start = 0
    while start < count - 1:
        end = start + 1
        while not keep[end]:
            end += 1
        dx, dy, dz = x[end] - x[start], y[end] - y[start], z[end] - z[start]
        inverse_square = 1 / (dx * dx + dy * dy + dz * dz + 1e-300)
        farthest, distance = -1, tolerance * tolerance
        for k in range(start + 1, end):
            px, py, pz = x[k] - x[start], y[k] - y[start], z[k] - z[start]
            along = min(max((px * dx + py * dy + pz * dz) * inverse_square, 0.0), 1.0)
            px, py, pz = px - along * dx, py - along * dy, pz - along * dz
            if px * px + py * py + pz * pz > distance:
                farthest, distance = k, px * px + py * py + pz * pz
        if farthest < 0:
            start = end
        else:
            keep[farthest] = True
    return keep

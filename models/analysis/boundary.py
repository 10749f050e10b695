"""Where R is exactly 1, along one field or across the plane of two."""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import pairwise, product

import numpy as np
from scipy.optimize import brentq

from models.analysis.varying import Span, Variation
from models.numerics.conventions import Array

_LINES = 21

Point = tuple[float, ...]


def crossing(
    growth: Callable[..., float], start: Point, end: Point, precision: float
) -> Point | None:
    """The point between two others at which growth is zero, if its sign differs at them."""
    if not growth(*start) * growth(*end) < 0 and not (growth(*start) == 0 and growth(*end) != 0):
        return None

    def at(share: float) -> Point:
        return tuple(
            a + share * (b - a) if share < 1 else b for a, b in zip(start, end, strict=True)
        )

    try:
        return at(brentq(lambda share: growth(*at(share)), 0, 1, xtol=precision))
    except ValueError:
        # Between whole numbers, or across a gap of invalid values, there is no such point.
        return None


def coarse_values(span: Span) -> Array:
    places = np.unique(np.linspace(0, span.points - 1, _LINES).round().astype(int))
    return np.asarray(span.values[places])


def elimination(variation: Variation, spans: Sequence[Span]) -> tuple[Array, Array]:
    """Where R is 1, and the growth rates on the coarse grid that it was found from, as [y][x]."""
    growth = cache(variation.growth_rate)
    lines = [coarse_values(span).tolist() for span in spans]
    rates = [growth(*point[::-1]) for point in product(*lines[::-1])]
    if len(spans) == 2:
        for axis in (axis for axis, span in enumerate(spans) if span.is_whole):
            growth = cache(_bridged(growth, axis))
    return _boundary(growth, lines), np.reshape(rates, (-1, len(lines[0])))


def _bridged(growth: Callable[..., float], axis: int) -> Callable[..., float]:
    """In a straight line between whole numbers, so that a map's boundary has no gaps."""

    def between(*point: float) -> float:
        whole, part = divmod(point[axis], 1)
        low, high = ((*point[:axis], whole + step, *point[axis + 1 :]) for step in (0, 1))
        return (1 - part) * growth(*low) + part * growth(*high) if part else growth(*low)

    return between


def _boundary(growth: Callable[..., float], lines: list[list[float]]) -> Array:
    """Marching squares, with each crossing solved for and not interpolated."""
    on_edge = cache(lambda start, end: crossing(growth, start, end, 1e-5))
    if len(lines) == 1:
        return np.ravel([found for a, b in pairwise(lines[0]) if (found := on_edge((a,), (b,)))])
    points: list[Point] = []
    for bottom, top in pairwise(lines[1]):
        for left, right in pairwise(lines[0]):
            corners = (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)
            crossings = [point for edge in pairwise(corners) if (point := on_edge(*sorted(edge)))]
            for pair in zip(crossings[::2], crossings[1::2], strict=False):
                points += [*pair, (np.nan, np.nan)]
    return np.reshape(points, (-1, 2)).T

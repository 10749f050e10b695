"""Intervals that cover every fit found that is nearly as good as the best."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.fitting.diagnosis import Interval
from models.fitting.ranges import RANGED
from models.fitting.search import Landscape
from models.numerics.conventions import Array

_Z, _MOST_STEPS = 1.96, 10
_WIDEST = {"peak_time": 0.4, "seasonality": 0.5}
_GREATEST_RATIO = {"initial_infectious": 100.0}


class Profile:
    """The profile likelihood about the best point, flattened for residuals that run together."""

    def __init__(self, land: Landscape, best: Array, valleys: list[Array]) -> None:
        self.land, self.best, self.names = land, best, land.unknowns.names
        self.rate = float(land.predict(best[None])[1][0, 0])
        self._local = _curvature(land, best, self.rate)
        # Tying the rate to the total would pass the total's noise on to the others, unseen.
        self._free = replace(land, likeliest_rate=True)
        centre = self._free.polish(best)
        self._least = self._free.misfits(centre[None])[0]
        self._near = [(0.0, centre)]
        for valley in valleys:
            if self._excess(valley) < 10:
                self._visit(self._free.polish(valley, rough=True))
        self._ends = {
            name: (self._end(k, -1), self._end(k, 1))
            for k, name in enumerate(self.names)
            if name in RANGED
        }

    def better(self) -> Array | None:
        """A point met on the way that fits clearly better than the supposed best."""
        points = self._points()
        misfits = self.land.misfits(points)
        is_better = misfits[0] - misfits.min() > self._local.correlation_time
        return points[misfits.argmin()] if is_better else None

    def _points(self) -> Array:
        return np.array([self.best, *(point for _, point in self._near)])

    def _excess(self, point: Array) -> float:
        """The likelihood-ratio statistic, on a scale on which 95% intervals end at 1."""
        lost = self._free.misfits(point[None])[0] - self._least
        return float(2 * lost / (_Z**2 * self._local.correlation_time))

    def _visit(self, point: Array) -> float:
        if (excess := self._excess(point)) <= 1:
            self._near.append((excess, point))
        return excess

    def _end(self, k: int, side: int) -> float:
        """Walks one unknown outwards from the furthest good fit, refitting the others."""
        limit, covariance = self.land.unknowns.bounds[k, int(side > 0)], self._local.covariance
        excess, inner = max(self._near, key=lambda near: side * near[1][k])
        variance = max(covariance[k, k], 1e-12)
        heading = covariance[k, : len(inner)] / variance
        step = first = min(1.1 * _Z * math.sqrt(variance), 0.2)
        for _ in range(_MOST_STEPS):
            if (room := side * (limit - inner[k])) < 1e-6:
                return float(limit)
            step = min(step, room)
            start = inner + side * step * heading
            start[k] = inner[k] + side * step
            outer = self._free.polish(start, k, rough=True)
            if (beyond := self._visit(outer)) <= 1:
                heading = (outer - inner) / (outer[k] - inner[k])
                excess, inner, step = beyond, outer, step * (2 if beyond < 0.6 else 0.5)
            elif beyond < 2 or step < first / 20:
                # Its root is nearly straight in the unknown.
                near, far = math.sqrt(max(excess, 0)), math.sqrt(beyond)
                return float(inner[k] + side * step * (1 - near) / (far - near))
            else:
                step /= 3
        return float(inner[k] + side * min(step, side * (limit - inner[k])))

    def intervals(self) -> dict[str, Interval]:
        unknowns, points = self.land.unknowns, self._points()
        rates = self.land.predict(points)[1][:, 0]
        fits = [
            unknowns.values(point) | {"reporting_rate": float(rate)}
            for point, rate in zip(points, rates, strict=True)
        ]
        found = {}
        for k, name in enumerate((*self.names, *["reporting_rate"] * (not self.land.held_rate))):
            values = [fit[name] for fit in fits]
            if name in self._ends:
                values += (math.exp(end) if name == "r0" else end for end in self._ends[name])
            else:
                factor = math.exp(min(self._reach(k, name), 30))
                values += values[0] / factor, values[0] * factor
            found[name] = self._interval(k, name, values)
        return found

    def _reach(self, k: int, name: str) -> float:
        """Half the width on a log scale, by the curvature at the best point."""
        weights = np.eye(len(self._local.covariance))[k]
        if name == "initial_susceptible" and "r0" in self.names:
            weights[0] = -1
        variance = max(weights @ self._local.covariance @ weights, 0)
        # The rate comes from the total, which is noisier than the likelihood's own estimate.
        return _Z * math.sqrt(variance + (name == "reporting_rate") * self._local.total_variance)

    def _interval(self, k: int, name: str, values: list[float]) -> Interval:
        """The first of the values is the best."""
        unknowns = self.land.unknowns
        lowest, highest = unknowns.limits(name) if name in RANGED else (0.0, 1.0)
        value, low, high = (
            min(max(x, lowest), highest) for x in (values[0], min(values), max(values))
        )

        def is_at(x: float, limit: float) -> bool:
            return math.isclose(x, limit, rel_tol=1e-3, abs_tol=1e-4 * (name in _WIDEST))

        cut = is_at(low, lowest), is_at(high, highest)
        on_bound = is_at(value, lowest) or is_at(value, highest)
        if name not in RANGED:
            cut, on_bound = (False, False), np.abs(unknowns.bounds[k] - self.best[k]).min() < 1e-3
        if name in _WIDEST:
            is_known = high - low < _WIDEST[name]
        else:
            is_known = high < low * _GREATEST_RATIO.get(name, 2.9)
        if name == "peak_time":
            if highest - lowest > 1 - 1e-9:
                cut, on_bound = (False, False), False
            value, low, high = (x - math.floor(value) for x in (value, low, high))
        return Interval(value, low, high, bool(on_bound), is_known and not all(cut), cut)


class _Curvature(NamedTuple):
    covariance: Array
    """Of the unknowns, then the logarithm of the reporting rate if that is fitted."""
    correlation_time: float
    total_variance: float
    """Of the logarithm of the total count."""


def _curvature(land: Landscape, point: Array, rate: float) -> _Curvature:
    """From the Fisher information."""
    fitted, unknowns = land.fitted, land.unknowns
    seen, step = np.isfinite(fitted.counts), 1e-6
    nearby = [unknowns.values(p) for p in point + step * np.eye(len(point) + 1, len(point))]
    infections = fitted.infections(nearby, 1e-10)[:, seen]
    *moved, mean = fitted.expected(infections, rate)
    moved += [fitted.expected(infections[-1], rate * math.exp(step))] * (not land.held_rate)
    variance = mean + mean**2 / land.dispersion
    slopes = (np.reshape(moved, (-1, len(mean))) - mean) / step / np.sqrt(variance)
    time = _correlation_time((fitted.counts[seen] - mean) / np.sqrt(variance))
    # A vague prior, so that what the data say nothing of gets a wide interval, not an error.
    information = slopes @ slopes.T / time + 1e-3 * np.eye(len(moved))
    covariance = np.linalg.pinv(information, hermitian=True, rcond=1e-18)
    return _Curvature(covariance, time, float(variance.sum() / mean.sum() ** 2))


def _correlation_time(residuals: Array) -> float:
    """How many periods carry as much news as one independent one would."""
    centred, total = residuals - residuals.mean(), 1.0
    for lag in range(1, len(centred) // 4):
        if (correlation := centred[lag:] @ centred[:-lag] / (centred @ centred + 1e-300)) < 0.05:
            break
        total += 2 * correlation
    return float(total)

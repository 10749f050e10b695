"""Looking for the points at which the model comes closest to the counts."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from scipy.optimize import differential_evolution, least_squares

from models.fitting.likelihood import Observed
from models.fitting.unknowns import Unknowns
from models.numerics.conventions import Array

_STEP = 1e-6


@dataclass(frozen=True)
class Landscape:
    """How badly each point of the unknowns fits."""

    fitted: Observed
    unknowns: Unknowns
    held_rate: float | None
    dispersion: float
    likeliest_rate: bool = False
    """Whether the reporting rate is the likelihood's own, and not the one that gives the total."""

    def predict(self, points: Array, tolerance: float = 1e-9) -> tuple[Array, Array]:
        """The expected counts and the reporting rate, a row for each point."""
        infections = self.fitted.infections([self.unknowns.values(p) for p in points], tolerance)
        if self.held_rate:
            rate = np.full((len(points), 1), self.held_rate)
        else:
            rate = self.fitted.reporting(infections)
            if self.likeliest_rate:
                rate = self.fitted.likeliest_reporting(infections, rate, self.dispersion)
            rate = rate.clip(*self.unknowns.limits("reporting_rate"))
        return self.fitted.expected(infections, rate), rate

    def misfits(self, points: Array, tolerance: float = 1e-9) -> Array:
        misfits = self.fitted.misfit(self.predict(points, tolerance)[0], self.dispersion)
        return np.asarray(np.nan_to_num(misfits, nan=np.inf))

    def search(
        self, bounds: Array, size: int, length: int, seed: int, report: Callable[[float], None]
    ) -> Array:
        """One run of differential evolution. Several short runs find more valleys than one."""
        chance, (low, high) = np.random.default_rng(seed), bounds.T
        generations = iter(range(length + 2))

        def misfits(columns: Array) -> Array:
            report(next(generations) / (length + 2))
            return self.misfits(columns.T, 1e-5)

        shares = chance.random((size, len(low)))
        if "seasonality" in self.unknowns.names:
            # Strong forcing is mostly chaos, in which a search learns nothing.
            shares[:, self.unknowns.names.index("seasonality")] **= 2
        found = differential_evolution(
            misfits,
            bounds,
            strategy="randtobest1bin",
            maxiter=length,
            init=low + (high - low) * shares,
            rng=chance,
            tol=0,
            polish=False,
            vectorized=True,
            updating="deferred",
            recombination=0.9,
        )
        return np.asarray(found.x)

    def polish(self, point: Array, pinned: int | None = None, rough: bool = False) -> Array:
        """The bottom of this point's valley, with the unknown at `pinned` left as it is."""
        bounds, free = self.unknowns.bounds, np.arange(len(point)) != pinned
        point = point.clip(*bounds.T)
        if not free.any():
            return point
        nudges = _STEP * np.eye(len(point) + 1, len(point))[np.append(free, True)]

        # The solver runs its lanes side by side, so the slopes come free with the value.
        @lru_cache(1)
        def around(*at: float) -> Array:
            point[free] = at
            return self._deviances(point + nudges)

        point[free] = least_squares(
            lambda at: around(*at)[-1],
            point[free],
            lambda at: (around(*at)[:-1] - around(*at)[-1]).T / _STEP,
            bounds[free].T,
            x_scale="jac",
            ftol=2e-5 if rough else 1e-8,
            max_nfev=15 if rough else 40,
        ).x
        return point

    def _deviances(self, points: Array) -> Array:
        """Deviance residuals turn maximum likelihood into least squares."""
        seen = np.isfinite(self.fitted.counts)
        counts, k, mean = (
            self.fitted.counts[seen],
            self.dispersion,
            self.predict(points)[0][:, seen],
        )
        half = counts * np.log(np.maximum(counts, 1e-300) / mean) - (counts + k) * np.log(
            (counts + k) / (mean + k)
        )
        return np.asarray(np.sign(counts - mean) * np.sqrt(2 * half.clip(0)))

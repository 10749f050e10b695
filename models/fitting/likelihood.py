"""The seasonal model's expected counts over a window, and how likely the data are under them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar
from scipy.special import gammaln

from models.numerics.conventions import Array
from models.numerics.lanes import LANES
from models.numerics.workers import core_count, on_all_cores
from models.seirs.batch import Batch
from models.seirs.equations import INFECTIONS
from models.seirs.parameters import SeirsParameters
from models.seirs.schedule import Schedule

LEAST_REPORTING = 1e-6


@dataclass(frozen=True)
class Observed:
    """The model's time 0 is the start of the window."""

    disease: SeirsParameters
    schedule: Schedule
    population: float
    start: float
    """The calendar year, as a decimal, at time 0."""
    edges: Array
    counts: Array

    def parameters(self, values: Mapping[str, float]) -> SeirsParameters:
        shifted = (values.get("peak_time", self.disease.peak_time) - self.start) % 1
        return self.disease.model_copy(update={**values, "peak_time": shifted})

    def infections(self, candidates: Sequence[Mapping[str, float]], tolerance: float) -> Array:
        """In each period, for each candidate, in the whole population."""

        def side_by_side(some: Sequence[Mapping[str, float]]) -> list[Array]:
            found = []
            for first in range(0, len(some), LANES):
                runs = [
                    (self.parameters(v), self.schedule, self.edges[-1])
                    for v in some[first : first + LANES]
                ]
                for samples in Batch.of(runs).integrate(tolerance, self.edges, len(runs)):
                    found.append(np.interp(self.edges, samples[:, 0], samples[:, 1 + INFECTIONS]))
            return found

        size = LANES * -(-len(candidates) // (LANES * core_count()))
        parts = on_all_cores(
            side_by_side, [(candidates[k : k + size],) for k in range(0, len(candidates), size)]
        )
        return np.asarray(
            self.population * np.diff([row for part in parts for row in part]).clip(0)
        )

    def expected(self, infections: Array, reporting: Array | float) -> Array:
        # A stray report in a deep trough must not be infinitely unlikely.
        return np.asarray(reporting * infections + 1e-4 * np.nanmean(self.counts))

    def reporting(self, infections: Array) -> Array:
        """For each row, the rate at which as many cases are expected as were reported.

        The likelihood's own best rate gives the quiet weeks as much say as the busy ones, so where
        the model's troughs are too deep it overstates every outbreak to make up for them.
        """
        infected = infections[..., np.isfinite(self.counts)].sum(axis=-1, keepdims=True)
        return np.asarray(np.nansum(self.counts) / (infected + 1e-200)).clip(LEAST_REPORTING, 1)

    def likeliest_reporting(self, infections: Array, rate: Array, dispersion: float) -> Array:
        """For each row, by Newton's method on the logarithm of the rate."""
        seen = np.isfinite(self.counts)
        counts, infections = self.counts[seen], infections[..., seen]
        for _ in range(6):
            mean = self.expected(infections, rate)
            weights = rate * infections / mean / (mean + dispersion)
            slope = (weights * (counts - mean)).sum(axis=-1, keepdims=True)
            bend = (weights * mean * (counts + dispersion) / (mean + dispersion)).sum(-1)[..., None]
            rate = rate * np.exp((slope / (bend + 1e-200)).clip(-1, 1))
        return rate

    def misfit(self, expected: Array, dispersion: float) -> Array:
        """The negative-binomial log-likelihood, negated, without terms free of the mean."""
        seen = np.isfinite(self.counts)
        counts, mean = self.counts[seen], expected[..., seen]
        return np.asarray(np.log(mean + dispersion) @ (counts + dispersion) - np.log(mean) @ counts)

    def best_dispersion(self, expected: Array) -> float:
        """The k of variance = mean + mean² / k."""
        counts = self.counts[np.isfinite(self.counts)]

        def misfit(log_k: float) -> float:
            k = float(np.exp(log_k))
            return float(
                self.misfit(expected, k) - (gammaln(counts + k) - gammaln(k) + k * log_k).sum()
            )

        return float(np.exp(minimize_scalar(misfit, bounds=(-3, 10), method="bounded").x))

"""Peaks of prevalence against a field, swept up and down with the state carried over."""

from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from models.analysis.varying import Span, Variation
from models.family.capabilities import (
    Continues,
)
from models.family.results import Trajectory
from models.inputs.document import Scenario
from models.inputs.problems import InputError
from models.numerics.conventions import FINE, Array
from models.numerics.progress import Report, quietly

MAX_POINTS = 1001
TRANSIENT_YEARS, WATCHED_YEARS = 100, 75

_TOLERANCE = 1e-6
_MOST_PEAKS_KEPT = 40
_CHAOTIC = 0.02
"""The Lyapunov exponent, per year, above which an orbit is called chaotic."""


class Stop(NamedTuple):
    """Where one direction settled at one value."""

    peaks: Array
    """The distinct heights."""
    is_regular: bool
    restart: Any
    """Parameters that start on it."""


@dataclass(frozen=True)
class Bifurcation:
    values: Array
    branches: tuple[dict[int, Stop], dict[int, Stop]]
    """Sweeping up and sweeping down, by place in `values`."""

    def bistable_ranges(self) -> list[tuple[float, float]]:
        """Where the two directions settle differently, leaving out stretches too short to trust."""
        up, down = self.branches
        differs = [
            k in up and k in down and _differ(up[k], down[k]) for k in range(len(self.values))
        ]
        shortest, ranges = max(len(differs) // 200, 2), []
        bridged = [
            d or (0 < k < len(differs) - 1 and differs[k - 1] and differs[k + 1])
            for k, d in enumerate(differs)
        ]
        for is_bistable, run in groupby(range(len(bridged)), bridged.__getitem__):
            if is_bistable and len(places := list(run)) >= shortest:
                ranges.append((float(self.values[places[0]]), float(self.values[places[-1]])))
        return ranges


def _differ(first: Stop, second: Stop) -> bool:
    if not (first.peaks.size and second.peaks.size and (first.is_regular or second.is_regular)):
        return False
    regular, other = (first, second) if first.is_regular else (second, first)
    distance = np.abs(other.peaks[:, None] - regular.peaks).min(axis=1).max()
    return bool(distance > 0.1 * regular.peaks.max())


def plan_bifurcation(scenario: Scenario[Any, Any], span: Span) -> Variation:
    variation = Variation.of(scenario, [span.path])
    span.check(MAX_POINTS)
    if not isinstance(variation.family, Continues):
        raise InputError("This family has no bifurcation diagram.")
    return variation


def bifurcation(variation: Variation, span: Span, report: Report = quietly) -> Bifurcation:
    family, values = variation.family, span.values
    assert isinstance(family, Continues)
    runs = {
        k: run for k, v in enumerate(values.tolist()) if not isinstance(run := variation.at(v), str)
    }
    result = Bifurcation(values, ({}, {}))
    times = np.array([TRANSIENT_YEARS, TRANSIENT_YEARS + WATCHED_YEARS], float)
    ended: list[Trajectory] = []
    for step, places in enumerate(zip(runs, reversed(runs), strict=True)):
        starts = [runs[place][:2] for place in places]
        if ended:
            starts = [
                (family.continuation.restarted(p, t), s)
                for (p, s), t in zip(starts, ended, strict=True)
            ]
        ended = family.trajectories(starts, times, _TOLERANCE)
        for branch, place, (parameters, _), trajectory in zip(
            result.branches, places, starts, ended, strict=True
        ):
            restart = family.continuation.restarted(parameters, trajectory)
            branch[place] = Stop(*_peaks(trajectory), restart)
        report(step / len(runs), result if step % max(len(runs) // 8, 20) == 19 else None)
    return result


def _peaks(trajectory: Trajectory) -> tuple[Array, bool]:
    prevalence = trajectory.series["prevalence"][np.diff(trajectory.times, prepend=-1) > 0]
    middle = prevalence[1:-1]
    peaks = np.sort(
        middle[(middle > prevalence[:-2]) & (middle >= prevalence[2:]) & (middle > 1e-9)]
    )
    if not peaks.size:
        return peaks, True
    bands = np.split(peaks, np.flatnonzero(np.diff(peaks) > 0.004 * peaks[-1]) + 1)
    if len(bands) <= 10 and max(np.ptp(band) for band in bands) < 0.01 * peaks[-1]:
        return np.array([band.mean() for band in bands]), True
    distinct = np.unique((peaks / peaks[-1]).round(2)) * peaks[-1]
    return distinct[
        np.linspace(0, len(distinct) - 1, min(len(distinct), _MOST_PEAKS_KEPT)).astype(int)
    ], False


class Attractor(NamedTuple):
    trajectory: Trajectory
    lyapunov_exponent: float

    @property
    def kind(self) -> str:
        if self.trajectory.series["prevalence"].max() < 1e-9:
            return "disease-free"
        return "chaotic" if self.lyapunov_exponent > _CHAOTIC else "periodic"


def attractor_at(variation: Variation, value: float, restart: Any) -> Attractor:
    family, run = variation.family, variation.at(value)
    assert isinstance(family, Continues)
    assert not isinstance(run, str)
    trajectory = family.trajectory(restart, run[1], np.array([0.0, WATCHED_YEARS]), FINE)
    return Attractor(trajectory, family.continuation.lyapunov_exponent(restart, run[1]))

"""Simulating scenarios with the compiled solver."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, pairwise

import numpy as np

from models.family.results import Pulses, Trajectory
from models.family.schedule import Phase, season
from models.inputs.problems import TooAbrupt
from models.numerics.conventions import INTEGRALS, Array
from models.numerics.estimate import NUDGES, Estimate
from models.numerics.lanes import LANES, lane_table
from models.seirs import equations, solver
from models.seirs.parameters import SeirsParameters
from models.seirs.schedule import Schedule

COMPARTMENTS = {
    "susceptible": "Susceptible",
    "exposed": "Exposed",
    "infectious": "Infectious",
    "recovered": "Immune",
}

Lane = tuple[SeirsParameters, Schedule, float]
"""A run: its parameters, its schedule and its years."""

TOLERANCE = 1e-10
_NO_TIMES = np.empty(0)
_SIZES = equations.VARIABLES, solver.PROGRESS_ROWS, equations.SETTINGS
_PARTS = [slice(*ends) for ends in pairwise(accumulate(_SIZES, initial=0))]


@dataclass(frozen=True)
class Batch:
    """The solver's tables for up to `LANES` runs."""

    state: Array
    progress: Array
    settings: Array
    schedules: Array

    @classmethod
    def of(cls, runs: Sequence[Lane]) -> "Batch":
        """Spare lanes repeat the last."""
        rows = [_lane(*run) for run in runs]
        table = np.array(rows + rows[-1:] * (LANES - len(rows)), float)
        state, progress, settings = (_aligned(table[:, part].T) for part in _PARTS)
        schedules = table[:, _PARTS[-1].stop :].reshape(LANES, solver.PHASES + 1, 3).copy()
        return cls(state, progress, settings, schedules)

    def copy(self) -> "Batch":
        return Batch(
            _aligned(self.state), _aligned(self.progress), _aligned(self.settings), self.schedules
        )

    def integrate(
        self, tolerance: float = TOLERANCE, times: Array = _NO_TIMES, recorded: int = 0
    ) -> list[Array]:
        """The samples of the first lanes."""
        tables = self.state, self.progress, self.settings, self.schedules
        samples, counts = solver.integrate(*tables, tolerance, times, recorded)
        return [lane[:count] for lane, count in zip(samples, counts, strict=False)]

    def totals(self) -> dict[str, Array]:
        integrals = dict(zip(INTEGRALS, self.state[equations.DISEASE_COST :], strict=True))
        return integrals | {"peak_prevalence": self.progress[solver.PEAK]}


def _aligned(values: Array) -> Array:
    table = lane_table(len(values))
    table[:] = values
    return table


def _lane(parameters: SeirsParameters, schedule: Schedule, years: float) -> list[float]:
    """A run's state, progress, settings and schedule, end to end, in the order of their rows."""
    p = parameters
    progress = [0.0] * solver.PROGRESS_ROWS
    progress[solver.END], progress[solver.WISH] = years, 1e-4
    progress[solver.PEAK] = p.initial_infectious
    closing = [Phase(schedule.period, 0.0)] * (solver.PHASES + 1 - len(schedule.phases))
    return [
        *(*p.initial_state, 0.0, 0.0, 0.0),
        *progress,
        *(p.mean_transmission, p.seasonality, p.peak_time, p.onset_rate, p.recovery_rate),
        *(p.waning_rate, p.birth_rate, p.efficacy, p.import_rate, schedule.newborn_coverage, 0, 1),
        *chain(*schedule.phases, *closing),
    ]


def relative_transmission(parameters: SeirsParameters, times: Array) -> Array:
    return season(times, parameters.seasonality, parameters.peak_time)


def simulate(
    parameters: SeirsParameters, schedule: Schedule, times: Array, tolerance: float = TOLERANCE
) -> tuple[dict[str, Estimate], Trajectory]:
    """The totals from 0 to the last of the times, and the trajectory from the first of them."""
    batch = Batch.of([(parameters, schedule, times[-1])])
    batch.settings[equations.TRANSMISSION] *= NUDGES
    (samples,) = batch.integrate(tolerance, times, 1)
    if not np.isfinite(batch.state).all():
        raise TooAbrupt
    estimates = {name: Estimate.of_ensemble(values) for name, values in batch.totals().items()}
    return estimates, _trajectory(parameters, schedule, samples)


def totals(runs: Sequence[Lane], start: float, tolerance: float) -> list[dict[str, float]]:
    """Each run's totals from `start` to its end; NaN where it failed."""
    found = []
    for first in range(0, len(runs), LANES):
        batch = Batch.of(side_by_side := runs[first : first + LANES])
        if start:
            ends, batch.progress[solver.END] = batch.progress[solver.END].copy(), start
            batch.integrate(tolerance)
            batch.progress[solver.END], batch.state[equations.DISEASE_COST :] = ends, 0
            batch.progress[solver.PEAK] = batch.state[equations.I] * batch.settings[equations.UNIT]
        batch.integrate(tolerance)
        figures = batch.totals()
        lanes = np.array(list(figures.values())).T[: len(side_by_side)].tolist()
        found += [dict(zip(figures, lane, strict=True)) for lane in lanes]
    return found


def trajectories(runs: Sequence[Lane], times: Array, tolerance: float) -> list[Trajectory]:
    found = []
    for first in range(0, len(runs), LANES):
        side_by_side = runs[first : first + LANES]
        sampled = Batch.of(side_by_side).integrate(tolerance, times, len(side_by_side))
        found += [
            _trajectory(p, s, lane) for (p, s, _), lane in zip(side_by_side, sampled, strict=True)
        ]
    return found


def _trajectory(parameters: SeirsParameters, schedule: Schedule, samples: Array) -> Trajectory:
    times, *columns = samples.T.copy()
    series = dict(zip((*COMPARTMENTS, *INTEGRALS), columns, strict=True))
    transmission = parameters.mean_transmission * relative_transmission(parameters, times)
    force = transmission * series["infectious"] + parameters.import_rate
    series |= {"prevalence": series["infectious"], "incidence": force * series["susceptible"]}
    coverage = max(phase.pulse for phase in schedule.phases)
    return Trajectory(times, series, Pulses.at_jumps(times, series, coverage))

"""Simulating scenarios with the compiled solver."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from models.numerics.lanes import LANES
from models.results import NUDGES, Array, Estimate, Pulses, Trajectory
from models.schedule import Phase, season
from models.seirs import equations, solver
from models.seirs.parameters import SeirsParameters
from models.seirs.schedule import Schedule

COMPARTMENTS = {
    "susceptible": "Susceptible",
    "exposed": "Exposed",
    "infectious": "Infectious",
    "recovered": "Immune",
}
_VARIABLES = (*COMPARTMENTS, "disease_cost", "vaccination_cost", "infections")

TOLERANCE = 1e-10
_NO_TIMES = np.empty(0)


@dataclass(frozen=True)
class Batch:
    """The solver's tables for up to `LANES` runs."""

    state: Array
    progress: Array
    settings: Array
    schedules: Array

    @classmethod
    def of(cls, runs: Sequence[tuple[SeirsParameters, Schedule, float]]) -> "Batch":
        """Runs given as (parameters, schedule, years). Spare lanes repeat the last."""
        rows = [_lane(*run) for run in runs]
        rows += rows[-1:] * (LANES - len(rows))
        state, progress, settings, schedules = (np.array(t, float) for t in zip(*rows, strict=True))
        return cls(state.T.copy(), progress.T.copy(), settings.T.copy(), schedules)

    def copy(self) -> "Batch":
        return Batch(self.state.copy(), self.progress.copy(), self.settings.copy(), self.schedules)

    def integrate(self, tolerance: float = TOLERANCE, times: Array = _NO_TIMES) -> Array:
        tables = self.state, self.progress, self.settings, self.schedules
        return solver.integrate(*tables, tolerance, times)


def _lane(
    parameters: SeirsParameters, schedule: Schedule, years: float
) -> tuple[list[float], list[float], list[float], list[Phase]]:
    progress = [0.0] * solver.PROGRESS_ROWS
    progress[solver.END] = years
    progress[solver.WISH] = 1e-4
    progress[solver.PEAK] = parameters.initial_infectious
    settings = {
        equations.TRANSMISSION: parameters.mean_transmission,
        equations.SEASONALITY: parameters.seasonality,
        equations.PEAK_TIME: parameters.peak_time,
        equations.ONSET: parameters.onset_rate,
        equations.RECOVERY: parameters.recovery_rate,
        equations.WANING: parameters.waning_rate,
        equations.BIRTHS: parameters.birth_rate,
        equations.EFFICACY: parameters.efficacy,
        equations.IMPORTS: parameters.import_rate,
        equations.NEWBORN_COVERAGE: schedule.newborn_coverage,
        equations.VACCINATION_RATE: 0.0,
        equations.UNIT: 1.0,
    }
    closing = [Phase(schedule.period, 0.0)] * (solver.PHASES + 1 - len(schedule.phases))
    return (
        [*parameters.initial_state, 0.0, 0.0, 0.0],
        progress,
        [settings[row] for row in range(equations.SETTINGS)],
        [*schedule.phases, *closing],
    )


def relative_transmission(parameters: SeirsParameters, times: Array) -> Array:
    return season(times, parameters.seasonality, parameters.peak_time)


def simulate(
    parameters: SeirsParameters, schedule: Schedule, times: Array, tolerance: float = TOLERANCE
) -> tuple[dict[str, Estimate], Trajectory]:
    """The totals from 0 to the last of the times, and the trajectory from the first of them."""
    batch = Batch.of([(parameters, schedule, times[-1])])
    batch.settings[equations.TRANSMISSION] *= NUDGES
    sampled_times, *columns = batch.integrate(tolerance, times).T.copy()
    if not np.isfinite(batch.state).all():
        raise ArithmeticError("The solver's step size underflowed.")

    series = dict(zip(_VARIABLES, columns, strict=True))
    transmission = parameters.mean_transmission * relative_transmission(parameters, sampled_times)
    force = transmission * series["infectious"] + parameters.import_rate
    series |= {"prevalence": series["infectious"], "incidence": force * series["susceptible"]}
    ensembles = dict(zip(_VARIABLES, batch.state, strict=True))
    totals = {name: ensembles[name] for name in _VARIABLES if name not in COMPARTMENTS}
    totals["peak_prevalence"] = batch.progress[solver.PEAK]
    estimates = {name: Estimate.of_ensemble(values) for name, values in totals.items()}
    coverage = max(phase.pulse for phase in schedule.phases)
    pulses = Pulses.at_jumps(sampled_times, series, coverage)
    return estimates, Trajectory(sampled_times, series, pulses)

"""The endemic yearly cycle, and whether simulations really settle on it."""

from dataclasses import dataclass

import numpy as np

from models.numerics.conventions import Array
from models.seir_delay.dynamics import COMPARTMENTS, solve, trajectory_of
from models.seir_delay.harmonic_balance import Cycle, cycle_near, endemic_cycle
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.schedule import Schedule

CHECK_YEARS = 300
_WATCHED_YEARS, _POINTS = 30, 104

_NOT_FOUND = "The Fourier solve did not converge on a yearly cycle, so none is reported."
_ELSEWHERE = (
    f"A yearly cycle exists, but {CHECK_YEARS} years of simulation do not approach it: the disease "
    "settles on something else, such as waves several years apart."
)


@dataclass(frozen=True)
class PeriodicState:
    cycle: Cycle | None
    notes: tuple[str, ...] = ()

    @property
    def means(self) -> dict[str, float] | None:
        if self.cycle is None:
            return None
        return dict(zip(COMPARTMENTS, self.cycle.coefficients(0)[:, 0].real.tolist(), strict=True))


def periodic_state(parameters: SeirDelayParameters, schedule: Schedule) -> PeriodicState:
    """For a schedule under which the disease persists."""
    cycle = endemic_cycle(parameters, schedule)
    if parameters.initial_infectious == 0:
        return PeriodicState(cycle, () if cycle else (_NOT_FOUND,))
    years = np.add.outer([CHECK_YEARS // 2, CHECK_YEARS], np.arange(-_WATCHED_YEARS, 0))
    times = np.add.outer(years, schedule.pulse.start + (np.arange(_POINTS) + 0.5) / _POINTS)
    early, late = simulated(parameters, schedule, times[..., ::8], 1e-5)[2]
    if cycle:
        predicted = cycle.year(_POINTS)[1][2]
        before, after = (
            abs(seen - predicted[::8]).max() / predicted.max() for seen in (early, late)
        )
        if after < max(0.01, 0.8 * before):
            return PeriodicState(cycle)
    # A strong season can give two yearly cycles. The one that matters is the one that is reached.
    if np.ptp(late, axis=0).max() < 0.01 * late.max():
        last_year = simulated(parameters, schedule, times[1, -1] - 0.5 / _POINTS, 1e-5)[2]
        if reached := cycle_near(parameters, schedule, last_year):
            return PeriodicState(reached)
    return PeriodicState(cycle, (_ELSEWHERE if cycle else _NOT_FOUND,))


def simulated(
    parameters: SeirDelayParameters, schedule: Schedule, times: Array, tolerance: float = 1e-8
) -> Array:
    """S, E, I and R at rising times, in an array of any shape.

    They count from 1 January of the first year, as a cycle's do, whatever the starting date.
    """
    times = times - parameters.opening.start_time
    flat = times.ravel()
    solution = solve(parameters, schedule, flat[-1], flat, tolerance, detailed=False)[1]
    trajectory = trajectory_of(parameters, schedule, solution)
    return np.array([trajectory.at(name, times) for name in COMPARTMENTS])

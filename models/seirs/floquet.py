"""Whether a rare infection grows on the disease-free cycle, with the seasons taken exactly."""

import math

import numpy as np

from models.invasion import Invasion
from models.seirs import equations, solver
from models.seirs.disease_free import disease_free_cycle
from models.seirs.dynamics import Batch
from models.seirs.parameters import SeirsParameters
from models.seirs.schedule import Schedule

_RARE = -1e9
"""An exponent for the solver's unit at which infection cannot deplete the susceptibles."""


class SeirsInvasion(Invasion):
    def __init__(self, parameters: SeirsParameters, schedule: Schedule) -> None:
        self._parameters, self._cycle = parameters, disease_free_cycle(parameters, schedule)
        batch = self._start = Batch.of([(parameters, schedule, float(schedule.period))])
        batch.state[equations.S] = self._cycle.before_start
        batch.state[equations.R] = 1 - self._cycle.before_start
        # Lanes 0 and 1 start with one exposed and one infectious: the monodromy matrix's columns.
        batch.state[equations.E], batch.state[equations.I] = 0.0, 1.0
        batch.state[[equations.E, equations.I], 0] = 1.0, 0.0
        batch.settings[[equations.IMPORTS, equations.UNIT]] = 0.0
        batch.progress[solver.EXPONENT] = _RARE

    def growth_rate(self, divisor: float = 1.0) -> float:
        batch = self._start.copy()
        batch.settings[equations.TRANSMISSION] /= divisor
        batch.integrate(1e-9)
        exponents = batch.progress[solver.EXPONENT, :2] - _RARE
        columns = batch.state[[equations.E, equations.I], :2] * np.exp2(exponents - exponents.max())
        (a, b), (c, d) = (columns / columns.max()).tolist()
        radius = (a + d) / 2 + math.sqrt(((a - d) / 2) ** 2 + b * c)
        scale = math.log(columns.max()) + float(exponents.max()) * math.log(2)
        return (math.log(radius) + scale) / self._cycle.period

    def estimate(self) -> float:
        p = self._parameters
        return p.r0 * self._cycle.mean(p.seasonality, p.peak_time)

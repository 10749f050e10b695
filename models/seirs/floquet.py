"""Whether a rare infection grows on the disease-free cycle, with the seasons taken exactly."""

import math

import numpy as np

from models.numerics.roots import divisor_for_zero_growth
from models.seirs import equations, solver
from models.seirs.disease_free import disease_free_cycle
from models.seirs.dynamics import Batch
from models.seirs.parameters import SeirsParameters
from models.seirs.schedule import Schedule

_RARE = -1e9
"""An exponent for the solver's unit at which infection cannot deplete the susceptibles."""


def invasion(parameters: SeirsParameters, schedule: Schedule) -> tuple[float, float]:
    """The growth rate per year, and the reproduction number."""
    cycle = disease_free_cycle(parameters, schedule)
    template = Batch.of([(parameters, schedule, float(schedule.period))])
    template.state[equations.S] = cycle.before_start
    template.state[equations.R] = 1 - cycle.before_start
    # Lanes 0 and 1 start with one exposed and one infectious: the monodromy matrix's columns.
    template.state[equations.E], template.state[equations.I] = 0.0, 1.0
    template.state[[equations.E, equations.I], 0] = 1.0, 0.0
    template.settings[[equations.IMPORTS, equations.UNIT]] = 0.0
    template.progress[solver.EXPONENT] = _RARE

    def growth_rate(divisor: float) -> float:
        batch = template.copy()
        batch.settings[equations.TRANSMISSION] /= divisor
        batch.integrate()
        exponents = batch.progress[solver.EXPONENT, :2] - _RARE
        columns = batch.state[[equations.E, equations.I], :2] * np.exp2(exponents - exponents.max())
        (a, b), (c, d) = (columns / columns.max()).tolist()
        radius = (a + d) / 2 + math.sqrt(((a - d) / 2) ** 2 + b * c)
        scale = math.log(columns.max()) + float(exponents.max()) * math.log(2)
        return (math.log(radius) + scale) / schedule.period

    estimate = parameters.r0 * cycle.mean(parameters.seasonality, parameters.peak_time)
    return growth_rate(1.0), divisor_for_zero_growth(growth_rate, estimate)

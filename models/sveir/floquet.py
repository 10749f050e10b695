"""Whether a rare infection grows under regular pulses, without the paper's bound.

On the disease-free cycle, J(t) = I(t + τ) obeys J' = (b₂ + α + γ)·(R(t)·J(t − τ) − J), where R(t)
is eq. 17 at that moment. J is followed until its growth per period settles.
"""

import math

import numpy as np
from scipy.special import wrightomega

from models.family.invasion import Invasion
from models.numerics.compiled import inlined, stoppable
from models.numerics.conventions import Array
from models.numerics.delay import DelaySystem, delay_solver
from models.numerics.delay.solver import Request, Solution
from models.sveir import settings as at
from models.sveir.cycle import cycle_at, extremes, reproduction_at
from models.sveir.parameters import SveirParameters
from models.sveir.schedule import Schedule

_TOLERANCE = 1e-7
_SETTLED = 2e-6
"""How closely estimates of the growth per generation must agree."""
_MOST_WORK = 40_000
"""Years followed times the fastest rate, which the number of steps is proportional to."""

_BEFORE, _EXCESS = at.LAST_S, at.LAST_I


@inlined
def _slopes(t: float, y: Array, lagged: Array, unit: float, settings: Array) -> tuple[float, ...]:
    coverage, interval = settings[at.COVERAGE], settings[at.INTERVAL]
    elapsed = t - settings[at.LAST_TIME]
    s, v = cycle_at(elapsed, coverage, interval, settings[_BEFORE], settings[_EXCESS], settings)
    return (settings[at.REMOVAL] * (reproduction_at(s, v, settings) * lagged[0, 0] - y[0]),)


@inlined
def _next_period(t: float, y: Array, slopes: Array, exponent: float, settings: Array) -> float:
    settings[at.LAST_TIME] = t
    # Adding up thousands of periods would drift.
    return float((round(t / settings[at.INTERVAL]) + 1) * settings[at.INTERVAL])


_solve = delay_solver(DelaySystem(_slopes, _next_period, 1, 1, 0, (0,), (True,)))


@stoppable
def _follow(settings: Array, latency: float, request: Request, halt: Array) -> Solution:
    ends = np.array([0.0, request.end])
    return _solve(np.ones(1), np.ones(1), settings, np.array([latency]), ends, request, halt)


class SveirInvasion(Invasion):
    """A rare infection under a schedule that does not adapt."""

    precision = 1e-7

    def __init__(self, parameters: SveirParameters, schedule: Schedule) -> None:
        self._parameters, self._schedule = parameters, schedule
        self._settings = at.settings_for(parameters, schedule.newborn_coverage)
        self._settings[[at.COVERAGE, at.INTERVAL]] = schedule.coverage, schedule.interval
        self._extremes = extremes(schedule.coverage, schedule.interval, self._settings)
        self._settings[[_BEFORE, _EXCESS]] = self._extremes
        self.is_approximate = False
        """Set if an answer had not settled when the work allowed for it ran out."""

    def mean_cycle(self) -> tuple[float, float]:
        """The mean of S and of V. V's is exact, and S's follows from the balance of the flows."""
        b2, gamma1 = self._parameters.death_rate, self._parameters.maturing_rate
        doses = self._schedule.coverage * self._extremes[0] / self._schedule.interval
        v = float(self._settings[at.RESTING_V] + doses / (b2 + gamma1))
        return float(1 - v - gamma1 * v * (1 - self._settings[at.SURVIVES_IMMUNITY]) / b2), v

    def estimate(self) -> float:
        return reproduction_at(*self.mean_cycle(), self._settings)

    def reproduction_number(self) -> float:
        return super().reproduction_number() if self._schedule.coverage else self.estimate()

    def growth_rate(self, divisor: float = 1.0) -> float:
        removal, latency = self._parameters.removal_rate, self._parameters.latency
        settings, interval = self._settings.copy(), self._schedule.interval
        settings[at.TRANSMISSION] /= divisor
        if not self._schedule.coverage:
            # λ + μ = μR·exp(−λτ), solved by Lambert's W in a form that cannot overflow.
            offspring = removal * reproduction_at(*self.mean_cycle(), settings)
            root = wrightomega(math.log(offspring * latency) + removal * latency)
            return float(root / latency - removal)

        allowed = _SETTLED / (latency + 1 / removal)
        periods, previous = max(3, math.ceil(12 * latency / interval)), math.inf
        while True:
            longest_step = min(interval, 3 / removal)
            request = Request(
                periods * interval, 0.0, periods + 2.0, _TOLERANCE, longest_step, False
            )
            samples = _follow(settings.copy(), latency, request).samples[::2]
            rates = np.diff(np.log(samples[:, 2]) + samples[:, 3] * math.log(2)) / interval
            if np.ptp(rates[-max(2, periods // 4) :]) < allowed:
                return float(rates[-1])
            # Generations that stay apart make the rate swing; a smooth window averages that out.
            x = (np.arange(periods) + 0.5) / periods
            estimate = float(np.average(rates, weights=np.exp(-4 / (x * (1 - x)))))
            if abs(estimate - previous) < allowed:
                return estimate
            if request.end * max(removal, 1 / latency, 1 / interval) > _MOST_WORK:
                self.is_approximate = True
                return estimate
            periods, previous = 2 * periods, estimate

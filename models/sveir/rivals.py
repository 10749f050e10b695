"""The regular schedule that it is fair to hold an adaptive one against (section 8)."""

import numpy as np
from scipy.optimize import brentq

from models.family.results import Pulses
from models.inputs.document import Strategy
from models.inputs.problems import InputError
from models.sveir.dynamics import solve, trajectory_of
from models.sveir.parameters import SveirParameters
from models.sveir.rules import RULES
from models.sveir.strategies import MAX_INTERVAL, MIN_INTERVAL, Adaptive, Pulse

COMPARABLE_DOSES = 0.1
"""Schedules whose doses differ by more than this share are no fair rivals."""


def pulses_of(
    parameters: SveirParameters, strategy: Adaptive, years: float
) -> tuple[dict[str, float], Pulses]:
    """A run's totals and its pulses."""
    totals, solution = solve(parameters, strategy.schedule(parameters), years, np.zeros(1))
    return totals, trajectory_of(parameters, solution).pulses


def averaged(strategy: Adaptive, pulses: Pulses) -> Pulse:
    """Eq. 47: the mean coverage, weighted by susceptibles, or else the mean wait."""
    if not len(pulses.times):
        raise InputError(
            "This strategy gives no pulse within the time horizon, so it has no rival."
        )
    fields = strategy.model_dump(
        include={"coverage", "interval", "first_pulse", "newborn_coverage"}
    )
    if RULES[strategy.rule].adapts_interval:
        mean_wait = float(np.clip(pulses.times[-1] / len(pulses.times), MIN_INTERVAL, MAX_INTERVAL))
        return Pulse.model_validate(fields | {"interval": mean_wait, "first_pulse": mean_wait})
    coverage = float(pulses.doses.sum() / pulses.susceptible.sum())
    return Pulse.model_validate(fields | {"coverage": min(coverage, 1.0)})


def rival_name(strategy: Strategy, offer: str) -> str:
    return f"Rival of {strategy.title[:80]} ({'eq. 47' if offer == 'paper' else 'same VC'})"


def paper_rival(parameters: SveirParameters, strategy: Adaptive, years: float) -> Pulse:
    return averaged(strategy, pulses_of(parameters, strategy, years)[1])


def matched_rival(parameters: SveirParameters, strategy: Adaptive, years: float) -> Pulse:
    """Eq. 47's interval, the same first pulse, and the coverage that gives exactly the same VC."""
    totals, pulses = pulses_of(parameters, strategy, years)
    rival = averaged(strategy, pulses).model_copy(update={"first_pulse": strategy.first_pulse})

    def surplus(coverage: float) -> float:
        schedule = rival.schedule(parameters)._replace(coverage=coverage)
        return (
            solve(parameters, schedule, years)[0]["vaccination_cost"] - totals["vaccination_cost"]
        )

    rounding = 1e-7 * totals["vaccination_cost"]
    if abs(surplus(rival.coverage)) <= rounding:
        return rival
    while surplus(1.0) < 0 and rival.interval > MIN_INTERVAL:
        rival = rival.model_copy(update={"interval": max(0.8 * rival.interval, MIN_INTERVAL)})
    if surplus(0.0) * surplus(1.0) > 0:
        raise InputError("No regular schedule with this first pulse gives the same doses.")
    return rival.model_copy(update={"coverage": brentq(surplus, 0, 1, xtol=1e-10)})

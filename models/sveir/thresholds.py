"""Where regular pulses eliminate: by the paper's bound, and exactly."""

from scipy.optimize import brentq

from models.sveir.cycle import bound, solve_bound
from models.sveir.floquet import SveirInvasion
from models.sveir.parameters import SveirParameters
from models.sveir.rules import RULES
from models.sveir.schedule import Schedule
from models.sveir.settings import settings_for
from models.sveir.strategies import Adaptive


def pulse_bound(parameters: SveirParameters, schedule: Schedule) -> float:
    """R(θ, t_v)."""
    settings = settings_for(parameters, schedule.newborn_coverage)
    return bound(schedule.coverage, schedule.interval, settings)


def routine_reproduction_number(parameters: SveirParameters, newborn_coverage: float) -> float:
    """The paper's R₀ (eq. 17)."""
    return pulse_bound(parameters, Schedule(newborn_coverage))


def least_coverage(parameters: SveirParameters, schedule: Schedule) -> float | None:
    """θ_min at the schedule's interval, or None if even full coverage leaves the bound above 1."""
    settings = settings_for(parameters, schedule.newborn_coverage)
    none, full = (0.0, schedule.interval), (1.0, schedule.interval)
    if bound(*none, settings) <= 1:
        return 0.0
    return solve_bound(1.0, none, full, settings)[0] if bound(*full, settings) <= 1 else None


def exact_least_coverage(parameters: SveirParameters, schedule: Schedule) -> float | None:
    """The coverage at which a rare infection neither grows nor fades."""

    def growth(coverage: float) -> float:
        return SveirInvasion(parameters, schedule._replace(coverage=coverage)).growth_rate()

    if growth(0.0) <= 0:
        return 0.0
    enough = min(1.001 * (least_coverage(parameters, schedule) or 1.0), 1.0)
    return float(brentq(growth, 0, enough, rtol=1e-4)) if growth(enough) <= 0 else None


def shortfall(parameters: SveirParameters, strategy: Adaptive) -> tuple[str, ...]:
    """A note if the most that a rule may do does not eliminate."""
    schedule = strategy.schedule(parameters)._replace(rule=0)
    if RULES[strategy.rule].adapts_interval:
        utmost, words = schedule._replace(interval=strategy.min_interval), "the shortest wait"
    else:
        utmost, words = schedule._replace(coverage=1.0), "full coverage"
    if (reached := pulse_bound(parameters, utmost)) < 1:
        return ()
    return (
        f"Even {words} leaves R(θ, tᵥ) at {reached:.3g}, so this rule cannot bring it below 1.",
    )

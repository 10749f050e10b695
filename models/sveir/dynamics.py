"""Simulating scenarios with the delay solver."""

import numpy as np

from models.family.results import Pulses, Trajectory
from models.numerics.compiled import kernel
from models.numerics.conventions import Array
from models.numerics.delay import DelaySystem, delay_solver
from models.numerics.delay.solver import Request, Solution
from models.sveir import equations
from models.sveir import settings as at
from models.sveir.adapting import give_pulse
from models.sveir.parameters import SveirParameters
from models.sveir.schedule import Schedule

COMPARTMENTS = {
    "susceptible": "Susceptible",
    "vaccinated": "Newly vaccinated",
    "exposed": "Exposed",
    "infectious": "Infectious",
    "recovered": "Immune",
}
_VARIABLES = (
    *("susceptible", "vaccinated", "infectious", "population", "recovered", "exposed"),
    *("disease_cost", "vaccination_cost", "infections", "reach"),
)

TOLERANCE = 1e-8
_NO_TIMES = np.empty(0)

_solve = delay_solver(
    DelaySystem(
        equations.slopes,
        give_pulse,
        equations.VARIABLES,
        controlled=4,
        transits=2,
        infected=(equations.I,),
        in_units=(False, True),
    )
)


@kernel
def _integrate(
    state: Array, past: Array, settings: Array, delays: Array, times: Array, request: Request
) -> Solution:
    return _solve(state, past, settings, delays, times, request)


def solve(
    parameters: SveirParameters,
    schedule: Schedule,
    years: float,
    times: Array = _NO_TIMES,
    tolerance: float = TOLERANCE,
    nudge: float = 1.0,
) -> tuple[dict[str, float], Solution]:
    """The totals, and the solver's samples. Transmission is multiplied by `nudge`."""
    resting = at.settings_for(parameters, parameters.routine_coverage)
    past = np.array([resting[at.RESTING_S], resting[at.RESTING_V], 0.0, 1.0])
    state = np.append(past, np.zeros(equations.VARIABLES - len(past)))
    state[[equations.I, equations.N]] += parameters.initial_infectious

    settings = at.settings_for(parameters, schedule.newborn_coverage)
    settings[at.TRANSMISSION] *= nudge
    settings[[at.RULE, at.GAIN]] = schedule.rule, schedule.gain
    settings[[at.COVERAGE, at.INTERVAL]] = schedule.coverage, schedule.interval
    settings[[at.MIN_INTERVAL, at.MAX_INTERVAL]] = schedule.min_interval, schedule.max_interval
    settings[[at.LAST_S, at.LAST_I]] = state[[equations.S, equations.I]]

    delays = np.array([parameters.immunity_years, parameters.latency])
    most_pulses = years / min(schedule.interval, schedule.min_interval) + 2
    # A longer step could pass over a whole generation of cases.
    longest_step = min(0.1, 3 / parameters.removal_rate)
    request = Request(
        float(years), float(schedule.first_pulse), most_pulses, tolerance, longest_step
    )
    solution = _integrate(state, past, settings, delays, times, request)
    return solution.totals(_VARIABLES, state), solution


def trajectory_of(parameters: SveirParameters, solution: Solution) -> Trajectory:
    times, series = solution.series(_VARIABLES)
    b2, resting = parameters.death_rate, at.settings_for(parameters, parameters.routine_coverage)
    survival = np.exp(-b2 * times)
    # Those whom the routine programme made immune before time 0.
    still_immune = -np.expm1(-b2 * np.maximum(parameters.immunity_years - times, 0)) / b2
    from_before = parameters.maturing_rate * resting[at.RESTING_V] * still_immune
    s, v, i = (series[name] for name in ("susceptible", "vaccinated", "infectious"))
    series |= {
        "exposed": series["exposed"] * survival,
        "recovered": (series["recovered"] + from_before) * survival,
        "prevalence": i,
        "incidence": equations.exposure(s, v, resting) * i,
        "deaths": parameters.disease_death_rate * series["disease_cost"],
    }
    coverages = np.diff(series.pop("reach"))[np.diff(times) == 0]
    return Trajectory(times, series, Pulses.at_jumps(times, series, coverages))

"""Simulating scenarios with the delay solver."""

import math

import numpy as np

from models.family.results import Pulses, Trajectory
from models.numerics.compiled import stoppable
from models.numerics.conventions import END_MARGIN, Array
from models.numerics.delay import DelaySystem
from models.numerics.delay.past import Past, Start, shared_start, steady_past
from models.numerics.delay.scaling import EXPONENT_NOW
from models.numerics.delay.solver import Request, Solution, resuming_solver
from models.sveir import equations
from models.sveir import settings as at
from models.sveir.adapting import give_pulse
from models.sveir.parameters import SveirParameters
from models.sveir.schedule import Schedule
from models.sveir.strategies import ROUTINE_PROGRAMME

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
_TRANSITS = 2

_solve = resuming_solver(
    DelaySystem(
        equations.slopes,
        give_pulse,
        equations.VARIABLES,
        controlled=4,
        transits=_TRANSITS,
        infected=(equations.I,),
        in_units=(False, True),
    )
)


@stoppable
def _integrate(
    state: Array,
    past: Past,
    settings: Array,
    delays: Array,
    times: Array,
    request: Request,
    halt: Array,
) -> Solution:
    return _solve(state, past, settings, delays, times, request, halt)


def solve(
    parameters: SveirParameters,
    schedule: Schedule,
    years: float,
    times: Array = _NO_TIMES,
    tolerance: float = TOLERANCE,
    nudge: float = 1.0,
) -> tuple[dict[str, float], Solution]:
    """The totals, and the solver's samples. Transmission is multiplied by `nudge`."""
    has_run_in = parameters.opening.run_in_years > 0
    state, past = _run_in(parameters, tolerance, nudge) if has_run_in else _first_cases(parameters)
    solution = _advance(parameters, schedule, (state, past), years, times, tolerance, nudge)
    return solution.totals(_VARIABLES, state), solution


def _delays(parameters: SveirParameters) -> Array:
    return np.array([parameters.immunity_years, parameters.latency])


def _first_cases(parameters: SveirParameters) -> Start:
    resting = at.settings_for(parameters, parameters.routine_coverage)
    before = np.array([resting[at.RESTING_S], resting[at.RESTING_V], 0.0, 1.0])
    state = np.append(before, np.zeros(equations.VARIABLES - len(before)))
    state[[equations.I, equations.N]] += parameters.initial_infectious
    time = float(-parameters.opening.run_in_years)
    return state, steady_past(time, before, _TRANSITS, _delays(parameters), state[equations.I])


@shared_start
def _run_in(parameters: SveirParameters, tolerance: float, nudge: float) -> Start:
    state, past = _first_cases(parameters)
    schedule = (parameters.opening.programme or ROUTINE_PROGRAMME).schedule(parameters)
    if math.isfinite(schedule.first_pulse):
        earlier = (schedule.first_pulse - past.time + END_MARGIN) // schedule.interval
        earliest = max(schedule.first_pulse - earlier * schedule.interval, past.time)
        schedule = schedule._replace(first_pulse=earliest)
    solution = _advance(parameters, schedule, (state, past), 0.0, _NO_TIMES, tolerance, nudge)
    solution.check()
    state[equations.DISEASE_COST :] = 0
    return state, solution.past


def _advance(
    parameters: SveirParameters,
    schedule: Schedule,
    start: Start,
    end: float,
    times: Array,
    tolerance: float,
    nudge: float,
) -> Solution:
    state, past = start
    settings = at.settings_for(parameters, schedule.newborn_coverage)
    settings[at.TRANSMISSION] *= nudge
    settings[[at.RULE, at.GAIN]] = schedule.rule, schedule.gain
    settings[[at.COVERAGE, at.INTERVAL]] = schedule.coverage, schedule.interval
    settings[[at.MIN_INTERVAL, at.MAX_INTERVAL]] = schedule.min_interval, schedule.max_interval
    settings[[at.LAST_S, at.LAST_I]] = state[[equations.S, equations.I]]
    settings[at.LAST_EXPONENT] = past.scale[EXPONENT_NOW]

    most_pulses = (end - past.time) / min(schedule.interval, schedule.min_interval) + 2
    # A longer step could pass over a whole generation of cases.
    longest_step = min(0.1, 3 / parameters.removal_rate)
    request = Request(float(end), float(schedule.first_pulse), most_pulses, tolerance, longest_step)
    return _integrate(state, past, settings, _delays(parameters), times, request)


def trajectory_of(parameters: SveirParameters, solution: Solution) -> Trajectory:
    times, series = solution.series(_VARIABLES)
    b2, resting = parameters.death_rate, at.settings_for(parameters, parameters.routine_coverage)
    survival = np.exp(-b2 * times)
    # Those whom the routine programme made immune before the first cases.
    run_in = parameters.opening.run_in_years
    still_immune = -np.expm1(-b2 * np.maximum(parameters.immunity_years - run_in - times, 0)) / b2
    from_before = parameters.maturing_rate * resting[at.RESTING_V] * still_immune
    from_before *= math.exp(-b2 * run_in)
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

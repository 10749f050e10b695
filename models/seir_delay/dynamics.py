"""Eq. 1 to 4 of the paper, and simulating them with the delay solver. N* is 1."""

import math

import numpy as np

from models.family.results import Pulses, Trajectory
from models.numerics.compiled import inlined, stoppable
from models.numerics.conventions import Array
from models.numerics.delay import DelaySystem
from models.numerics.delay.past import Past, Start, shared_start, steady_past
from models.numerics.delay.solver import Request, Solution, resuming_solver
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.schedule import Schedule
from models.seir_delay.strategies import ROUTINE_PROGRAMME

COMPARTMENTS = {
    "susceptible": "Susceptible",
    "exposed": "Exposed",
    "infectious": "Infectious",
    "recovered": "Immune",
}
TOLERANCE = 1e-8
_NO_TIMES = np.empty(0)

# The two kinds of immune are weighted by exp(b₂t), so that deaths can be taken off afterwards.
_VARIABLES = (*COMPARTMENTS, "vaccinated", "disease_cost", "vaccination_cost", "infections")
_S, _E, _I, _RECOVERED, _VACCINATED, _DISEASE_COST, _VACCINATION_COST, _INFECTIONS = range(8)
_BETA, _SWING, _PEAK, _ONSET, _RECOVERY, _DEATHS, _REACHABLE, _RETURN = range(8)
_AMPLITUDE, _CREST, _LEVEL, _PHASES_BEGUN, _FIRST_PHASE = range(8, 13)
"""After the settings come the phases, three numbers each."""


@inlined
def _slopes(t: float, y: Array, lagged: Array, unit: float, settings: Array) -> tuple[float, ...]:
    b2, kappa, gamma = settings[_DEATHS], settings[_ONSET], settings[_RECOVERY]
    beta = settings[_BETA] * (1 + settings[_SWING] * math.cos(math.tau * (t - settings[_PEAK])))
    coverage = settings[_LEVEL]
    if settings[_AMPLITUDE]:
        coverage += settings[_AMPLITUDE] * math.cos(math.tau * (t - settings[_CREST]))
    infection, doses, weight = (
        beta * y[_S] * y[_I],
        settings[_REACHABLE] * coverage,
        math.exp(b2 * t),
    )
    return (
        b2 - doses + settings[_RETURN] * lagged[0, _I] - infection * unit - b2 * y[_S],
        infection - (b2 + kappa) * y[_E],
        kappa * y[_E] - (b2 + gamma) * y[_I],
        weight * gamma * y[_I] * unit,
        weight * doses,
        y[_I] * unit,
        doses,
        infection * unit,
    )


@inlined
def _begin_phases(t: float, y: Array, slopes: Array, exponent: float, settings: Array) -> float:
    phases = (len(settings) - _FIRST_PHASE) // 3
    while True:
        begun = int(settings[_PHASES_BEGUN])
        first = _FIRST_PHASE + 3 * (begun % phases)
        start = begun // phases + settings[first]
        if start > t + 1e-12:
            return float(start)
        doses = settings[first + 2] * y[_S]
        y[_S] -= doses
        y[_VACCINATED] += doses * math.exp(settings[_DEATHS] * t)
        y[_VACCINATION_COST] += doses
        settings[_LEVEL], settings[_PHASES_BEGUN] = settings[first + 1], begun + 1


_solve = resuming_solver(DelaySystem(_slopes, _begin_phases, 8, 3, 1, (_E, _I), (False,)))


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
    parameters: SeirDelayParameters,
    schedule: Schedule,
    years: float,
    times: Array = _NO_TIMES,
    tolerance: float = TOLERANCE,
    nudge: float = 1.0,
    detailed: bool = True,
) -> tuple[dict[str, float], Solution]:
    """The totals, and the solver's samples. Transmission is multiplied by `nudge`."""
    has_run_in = parameters.opening.run_in_years > 0
    state, past = _run_in(parameters, tolerance, nudge) if has_run_in else _first_cases(parameters)
    solution = _advance(
        parameters, schedule, (state, past), years, times, tolerance, nudge, detailed
    )
    return solution.totals(_VARIABLES, state), solution


def _first_cases(p: SeirDelayParameters) -> Start:
    time, vaccinated = float(-p.opening.run_in_years), p.reachable_births * p.routine_coverage
    weighted = vaccinated * math.exp(p.death_rate * time)
    state = np.array([1 - vaccinated, 0, p.initial_infectious, 0, weighted, 0, 0, 0])
    before = np.array([1 - vaccinated, 0, 0])
    return state, steady_past(time, before, 1, np.array([p.immunity_years]), p.initial_infectious)


@shared_start
def _run_in(parameters: SeirDelayParameters, tolerance: float, nudge: float) -> Start:
    state, past = _first_cases(parameters)
    schedule = (parameters.opening.programme or ROUTINE_PROGRAMME).schedule(parameters)
    solution = _advance(parameters, schedule, (state, past), 0.0, _NO_TIMES, tolerance, nudge)
    solution.check()
    state[_DISEASE_COST:] = 0
    return state, solution.past


def _advance(
    p: SeirDelayParameters,
    schedule: Schedule,
    start: Start,
    end: float,
    times: Array,
    tolerance: float,
    nudge: float,
    detailed: bool = False,
) -> Solution:
    (state, past), date = start, p.opening.start_time
    phases, amplitude, crest = schedule.from_date(date)
    settings = np.array(
        [
            *(p.mean_transmission * nudge, p.seasonality, p.peak_time - date, p.onset_rate),
            *(p.recovery_rate, p.death_rate, p.reachable_rate, p.return_rate),
            *(amplitude, crest, 0, past.time * len(phases), *np.ravel(phases)),
        ]
    )
    # Longer steps would blur the seasons, or pass over the echo of a short outbreak.
    longest_step = min(0.04, 3 / min(p.onset_rate, p.recovery_rate))
    most_events = max(len(phases), 3) * (end - past.time + 1) + 1.0
    request = Request(float(end), past.time, most_events, tolerance, longest_step, detailed)
    return _integrate(state, past, settings, np.array([p.immunity_years]), times, request)


def trajectory_of(
    parameters: SeirDelayParameters, schedule: Schedule, solution: Solution
) -> Trajectory:
    times, series = solution.series(_VARIABLES)
    survival = np.exp(-parameters.death_rate * times)
    start_time = parameters.opening.start_time
    force = (
        parameters.mean_transmission * parameters.season(times + start_time) * series["infectious"]
    )
    series |= {
        "recovered": (series["recovered"] + series.pop("vaccinated")) * survival,
        "prevalence": series["infectious"],
        "incidence": force * series["susceptible"],
    }
    # The solver doubles a sample at every change of phase, but only a pulse is a jump.
    pulse = schedule.from_date(start_time).pulse
    is_pulse = (abs((times - pulse.start + 0.5) % 1 - 0.5) < 1e-9) & bool(pulse.pulse)
    kept = is_pulse | (np.diff(times, prepend=-1) > 0)
    times, series = times[kept], {name: values[kept] for name, values in series.items()}
    return Trajectory(times, series, Pulses.at_jumps(times, series, pulse.pulse))

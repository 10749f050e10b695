"""Simulating scenarios with the compiled solver."""

from collections.abc import Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import COHORTS, MONTHS, OLDEST
from models.ages.data.life_left import LIFE_LEFT
from models.ages.inputs.demography import population_of
from models.ages.inputs.groups import Groups, groups_of
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import parts_of
from models.ages.inputs.past_programme import History
from models.ages.inputs.strategies import Schedule
from models.ages.solver import cohorts, stepping, timetable
from models.ages.solver.cohorts import ROWS, Rates
from models.ages.solver.stepping import Request, Solution
from models.family.results import Trajectory
from models.inputs.fields import DAYS_PER_YEAR
from models.inputs.problems import TooAbrupt
from models.numerics.conventions import Array
from models.numerics.lanes import LANES, lane_table
from models.numerics.sharing import computed_once

COMPARTMENTS = {
    "maternal": "Maternally immune",
    "susceptible": "Susceptible",
    "exposed": "Exposed",
    "infectious": "Infectious",
    "recovered": "Otherwise immune",
    "protected": "Protected by vaccine",
}
LANE_NAMES = ("susceptible", "exposed", "infectious", "maternal", "recovered", "protected")
TOLERANCE = 1e-7
"""For a step. A century of seasonal measles then has an error of about 1e-8."""

RECENT_YEARS = 10
"""Of the run-in: those that observed outcomes, and the mean age at infection, are for."""

_BRIEFEST_MATERNAL = 0.01
"""Months. Anything shorter would only slow the solver, and counts as this."""


def rates_of(parameters: AgesParameters, nudge: float = 1.0) -> Rates:
    p, recovery = parameters, DAYS_PER_YEAR / parameters.infectious_days
    return Rates(
        transmission=p.r0 * recovery * float(nudge),
        seasonality=float(p.seasonality),
        peak_time=float(p.peak_time),
        onset=DAYS_PER_YEAR / p.latent_days,
        recovery=recovery,
        waning=1 / p.immunity_years if p.immunity_years else 0.0,
        vaccine_waning=1 / p.vaccine_immunity_years if p.vaccine_immunity_years else 0.0,
        maternal_waning=(p.maternal_months > 0)
        * MONTHS
        / max(p.maternal_months, _BRIEFEST_MATERNAL),
        imports=float(p.import_rate),
        mixing=p.mixing if p.has_groups else 0.0,
    )


def harm_weights(
    parameters: AgesParameters, recent: Mapping[str, float] | None = None
) -> dict[str, Array]:
    """By series name: what an infection in each cohort counts for.

    `recent` stands in for `RunIn.recent_harms`, for a caller with a run-in of its own.
    """
    p = parameters
    found = {name: _risks(p, name) * observed_scale(p, name, recent) for name in _RISKS}
    found = {name: np.minimum(risks, 1) for name, risks in found.items()}
    left = p.life_left.by_cohort() if p.life_left else LIFE_LEFT
    return {"infections": np.ones(COHORTS), **found, "lives_lost": found["deaths"] * left}


_RISKS = {"deaths": "fatality", "severe": "severe"}


def _risks(parameters: AgesParameters, harm: str) -> Array:
    table = getattr(parameters, _RISKS[harm])
    return np.asarray(table.by_cohort()) if table else np.zeros(COHORTS)


def observed_scale(
    parameters: AgesParameters, harm: str, recent: Mapping[str, float] | None = None
) -> float:
    """What its risks are multiplied by, so that the recent past has the observed number."""
    if (observed := parameters.observed(harm)) is None:
        return 1.0
    recent = run_in(parameters, 1.0).recent_harms if recent is None else recent
    modelled = parameters.opening.people * recent.get(harm, 0.0)
    return float(observed / modelled) if modelled > 1e-30 else 1.0


def cohort_table(shares: Array) -> Array:
    """A copy that the solver can work in."""
    state = lane_table(len(shares))
    state[:] = shares
    return state


def for_each_kind(state: Array, count: int) -> Array:
    return cohort_table(np.tile(state, (count, 1)))


def pooled(state: Array, doses: timetable.Timetable) -> Array:
    """A copy with one row for each cohort too old for these doses, which is half the work."""
    oldest = int(max([0, *doses.ages, *doses.campaigns[:, timetable.OLDEST, 0]]))
    copy = cohort_table(state)
    by_group = copy.reshape(-1, ROWS, LANES)
    never, ever = by_group[:, 2 * oldest :: 2], by_group[:, 2 * oldest + 1 :: 2]
    never += ever
    ever[:] = 0
    return copy


def follow(
    state: Array,
    parameters: AgesParameters,
    doses: timetable.Timetable,
    rates: Rates,
    request: Request,
) -> Solution:
    solution = stepping.advance(state, population_of(parameters), doses, rates, request)
    if not solution.is_complete:
        raise TooAbrupt
    return solution


class RunIn(NamedTuple):
    state: Array
    """At the start, before the first month's ageing. It is shared, so change only a copy."""
    infections: Array | None
    """Per head, in each month; None if a serosurvey took its place."""
    recent_harms: dict[str, float]
    """Per head and year, before any scaling to what is observed."""


def first_state(parameters: AgesParameters, groups: Groups) -> Array:
    count, rest = len(groups.shares), 1 - parameters.initial_infectious
    susceptible = np.full((count, COHORTS), 1 / parameters.r0)
    if survey := parameters.susceptible_now:
        by_band = np.transpose([groups.susceptible(share) for share in survey.values])
        susceptible = np.repeat(by_band, np.diff(survey.edges), axis=1)
    state = cohort_table(np.zeros((count * ROWS, LANES)))
    never = state[::2]
    never[:, cohorts.I] = parameters.initial_infectious
    never[:, cohorts.S] = np.minimum(susceptible.ravel(), rest)
    never[:, cohorts.R] = rest - never[:, cohorts.S]
    return state


def follow_the_past(
    parameters: AgesParameters, nudge: float = 1.0, counted_years: int = 0
) -> tuple[Array, list[Solution]]:
    """The state that it leaves, and its stretches. The last has `counted_years`, if any."""
    p, years, groups = parameters, timetable.RUN_IN_YEARS, groups_of(parameters)
    harms = np.array([np.ones(COHORTS), *(_risks(p, n) for n in _RISKS if p.observed(n))])
    past, rates, count = timetable.past(p, groups), rates_of(p, nudge), len(groups.shares)
    # The groups are alike until vaccination begins, so one stands for all.
    alike = min(past.first_dosed_year, years - counted_years) * (count > 1)
    state, stretches = first_state(p, Groups()), []
    for start, end in pairwise(sorted({0, alike, years - counted_years, years})):
        if start == alike:
            state = for_each_kind(state, count)
        doses = past.between(start, end) if start >= alike else timetable.without_doses(end)
        request = Request(start - years, TOLERANCE, harms, False, start == years - counted_years)
        stretches.append(follow(state, p, doses, rates, request))
    return for_each_kind(state, count) if alike == years else state, stretches


@computed_once(32)
def run_in(parameters: AgesParameters, nudge: float) -> RunIn:
    if parameters.susceptible_now:
        return RunIn(first_state(parameters, groups_of(parameters)), None, {})
    state, stretches = follow_the_past(parameters, nudge)
    infections, *harms = np.vstack([s.months for s in stretches])[:, stepping.FIRST_HARM :].T
    recent = (float(monthly[-MONTHS * RECENT_YEARS :].sum()) / RECENT_YEARS for monthly in harms)
    observed = filter(parameters.observed, _RISKS)
    return RunIn(state, infections.copy(), dict(zip(observed, recent, strict=True)))


def mean_age_unvaccinated(parameters: AgesParameters) -> float | None:
    """At infection, in the years before the start, had nobody ever been vaccinated."""
    idle = {"history": History(), "susceptible_now": None, "unevenness": 0.0, "efficacy": 0.0}
    return _mean_age(parameters.model_copy(update=idle | {"mixing": 0.0, "places": None}))


@computed_once(32)
def _mean_age(parameters: AgesParameters) -> float | None:
    state, rates = first_state(parameters, Groups()), rates_of(parameters)
    for start, end in pairwise((-timetable.RUN_IN_YEARS, -RECENT_YEARS, 0)):
        request = Request(start, 1e-4, np.zeros((0, COHORTS)))
        found = follow(state, parameters, timetable.without_doses(end - start), rates, request)
    (by_age,) = found.by_age
    if by_age.sum() < 1e-12:
        return None
    return float(np.average(np.arange(COHORTS) + 0.5, weights=by_age)) / MONTHS


def solve(
    parameters: AgesParameters,
    schedule: Schedule,
    years: int,
    nudge: float = 1.0,
    is_counted: bool = False,
) -> Solution:
    harms, rates = np.array(list(harm_weights(parameters).values())), rates_of(parameters, nudge)
    parts = parts_of(parameters, schedule.campaigns)
    doses = timetable.planned(parameters, schedule, years, parts)
    state = for_each_kind(pooled(run_in(parameters, float(nudge)).state, doses), parts.kind_count)
    return follow(state, parameters, doses, rates, Request(0, TOLERANCE, harms, True, is_counted))


def effective_r(parameters: AgesParameters, counts: Array, schedule: Schedule) -> Array:
    """At mean transmission, for each month of a solution's `bands`."""
    population, coupling = (
        population_of(parameters),
        parts_of(parameters, schedule.campaigns).groups.coupling,
    )
    shares = counts[..., : population.bands] / counts[..., -1].sum(axis=-1)[..., None, None]
    return parameters.r0 * population.reproduction_numbers(shares, coupling(parameters.mixing))


def by_year(monthly: Array) -> Array:
    return np.asarray(monthly.reshape(-1, MONTHS).sum(axis=1))


def by_year_of_age(by_cohort: Array) -> Array:
    return np.asarray(by_cohort.reshape(OLDEST, MONTHS).sum(axis=1))


def totals_of(parameters: AgesParameters, solution: Solution) -> dict[str, float]:
    months = solution.months
    sums = months.sum(axis=0).tolist()
    last_samples = np.append(months[1:, stepping.FIRST_SAMPLE], 0).astype(int) - 1
    return {
        "disease_cost": float(solution.samples[last_samples, cohorts.DISEASE_COST].sum()),
        "vaccination_cost": sums[stepping.ROUTINE_DOSES] + sums[stepping.CAMPAIGN_DOSES],
        "peak_prevalence": float(months[:, stepping.PEAK].max()),
        **dict(zip(harm_weights(parameters), sums[stepping.FIRST_HARM :], strict=True)),
    }


def trajectory_of(parameters: AgesParameters, solution: Solution) -> Trajectory:
    """Every month starts with a jump, in which the cohorts age and doses are given."""
    months, samples = solution.months, solution.samples
    firsts = months[:, stepping.FIRST_SAMPLE].astype(int)
    lasts = np.append(firsts[1:], len(samples)) - 1
    month = np.repeat(np.arange(len(months)), lasts - firsts + 1)
    times = samples[:, stepping.TIME].copy()
    times[firsts], times[lasts] = np.arange(len(months) + 1)[[month[firsts], month[lasts] + 1]] / 12

    def so_far(monthly: Array, share: Array | float) -> Array:
        return np.asarray(np.append(0, monthly.cumsum())[month] + share * monthly[month])

    def progress(lane: int) -> Array:
        whole = samples[lasts, lane][month]
        return np.asarray(samples[:, lane] / np.where(whole > 0, whole, np.inf))

    series = {name: samples[:, LANE_NAMES.index(name)] for name in COMPARTMENTS}
    series |= {"prevalence": series["infectious"], "incidence": samples[:, stepping.INCIDENCE]}
    cost = cohorts.DISEASE_COST
    series["disease_cost"] = so_far(samples[lasts, cost], progress(cost))
    infected = progress(cohorts.INFECTIONS)
    for place, name in enumerate(harm_weights(parameters), stepping.FIRST_HARM):
        series[name] = so_far(months[:, place], infected)
    doses = {"campaign_doses": so_far(months[:, stepping.CAMPAIGN_DOSES], 1.0)}
    doses["vaccination_cost"] = doses["campaign_doses"] + so_far(
        months[:, stepping.ROUTINE_DOSES], 1.0
    )
    # One more sample at time 0, from before its doses.
    series = {name: np.append(values[0], values) for name, values in series.items()}
    series |= {name: np.append(0.0, values) for name, values in doses.items()}
    return Trajectory(np.append(0.0, times), series)

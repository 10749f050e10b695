"""The cohorts' shares, and what happens to them between months: ageing, birth and doses.

A cohort has two rows of lanes, for the never and the ever vaccinated, which sum to 1 together.
"""

from typing import NamedTuple

from models.ages.tables import COHORTS, MONTHS
from models.ages.timetable import COVERAGE, MONTH, OLDEST, YOUNGEST, ZERO_DOSE, Timetable
from models.numerics.compiled import inlined
from models.numerics.conventions import Array
from models.numerics.lanes import load, store

S, E, I, M, R, P = range(6)  # noqa: E741
COMPARTMENTS = 6
INFECTIONS, DISEASE_COST = 6, 7
"""The spare lanes hold these two for the month that has just passed."""

MOTHERS = 180, 600


class Rates(NamedTuple):
    """Per year."""

    transmission: float
    seasonality: float
    peak_time: float
    onset: float
    recovery: float
    waning: float
    vaccine_waning: float
    maternal_waning: float
    """Zero if babies have no such immunity."""
    efficacy: float
    imports: float
    depletion: float = 1.0
    """Zero for an infection so rare that it leaves the susceptible as they are."""


@inlined
def age_a_month(state: Array, sizes: Array, rates: Rates) -> None:
    for row in range(2 * COHORTS - 1, 1, -1):
        store(state, row, load(state, row - 2))
    immune = mothers = 0.0
    if rates.maternal_waning:
        for age in range(*MOTHERS):
            never, ever = 2 * age, 2 * age + 1
            immune += sizes[age] * (state[never, R] + state[ever, R] + state[ever, P])
            mothers += sizes[age]
    be_born(state, 0, min(immune / mothers, 1.0) if mothers else 0.0)


@inlined
def be_born(state: Array, row: int, maternal: float) -> None:
    for lane in range(state.shape[1]):
        state[row, lane] = state[row + 1, lane] = 0.0
    state[row, M], state[row, S] = maternal, 1.0 - maternal


@inlined
def dose(state: Array, never: int, coverage: float, zero_dose: float, efficacy: float) -> None:
    """To the cohort whose rows start at `never`."""
    ever = never + 1
    unvaccinated = vaccinated = 0.0
    for compartment in range(COMPARTMENTS):
        unvaccinated += state[never, compartment]
        vaccinated += state[ever, compartment]
    first = min(max(zero_dose * unvaccinated, coverage - vaccinated), coverage)
    again = min((coverage - first) / vaccinated, 1.0) if vaccinated > 0 else 0.0
    reached = min(first / unvaccinated, 1.0) if unvaccinated > 0 else 0.0
    protected = efficacy * (again * state[ever, S] + reached * state[never, S])
    left = (1.0 - efficacy * again) * state[ever, S] + (1.0 - efficacy) * reached * state[never, S]
    store(state, ever, load(state, ever) + reached * load(state, never))
    store(state, never, (1.0 - reached) * load(state, never))
    state[ever, S] = left
    state[ever, P] += protected


@inlined
def routine_reach(timetable: Timetable, year: int, place: int) -> tuple[float, float]:
    """Coverage in all, and of the never vaccinated: a later dose goes first to those who came."""
    coverage = timetable.coverages[year, place]
    return coverage, 0.0 if place else coverage


@inlined
def give_doses(
    state: Array, sizes: Array, timetable: Timetable, month: int, due: int, efficacy: float
) -> tuple[float, float, int]:
    """The routine and the campaign doses per head, and the next campaign that is due."""
    routine = in_campaigns = 0.0
    for place in range(len(timetable.ages)):
        age = timetable.ages[place]
        coverage, zero_dose = routine_reach(timetable, month // MONTHS, place)
        dose(state, 2 * age, coverage, zero_dose, efficacy)
        routine += coverage * sizes[age]
    campaigns = timetable.campaigns
    while due < len(campaigns) and campaigns[due, MONTH] == month:
        for age in range(int(campaigns[due, YOUNGEST]), int(campaigns[due, OLDEST]) + 1):
            dose(state, 2 * age, campaigns[due, COVERAGE], campaigns[due, ZERO_DOSE], efficacy)
            in_campaigns += campaigns[due, COVERAGE] * sizes[age]
        due += 1
    return routine, in_campaigns, due

"""The immunity profile of Li, Goodson and Perry 2024 (doi 10.3390/vaccines12080937).

It counts vaccination alone, and later doses reach the already vaccinated first.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import EVEN_MIXING, MONTHS
from models.ages.inputs.demography import demography
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import Parts
from models.ages.inputs.strategies import Schedule
from models.ages.solver import timetable
from models.ages.solver.timetable import COVERAGE, MONTH, OLDEST, RUN_IN_YEARS, YOUNGEST
from models.family.cohorts import BirthYear
from models.numerics.conventions import Array, Indices

YEARS_OF_BIRTH = 20
FIRST_DOSE, LATER_DOSES, CAMPAIGNS = range(3)
_MATERNAL_MONTHS = 6


class Dose(NamedTuple):
    month: int
    """From the start."""
    youngest: int
    oldest: int
    coverage: float
    source: int


def effectiveness(ages: Indices, source: int) -> Array:
    return np.select([ages < 9, ages < 12], [0.58, 0.84], 0.925 if source == FIRST_DOSE else 0.95)


def doses_until(p: AgesParameters, schedule: Schedule, end: int) -> Iterator[Dose]:
    """In order of time, in the months before `end`. A month's routine doses come first."""
    years = max(-(-end // MONTHS), 1)
    past = timetable.past(p, Parts().groups), -MONTHS * RUN_IN_YEARS
    for plan, origin in (past, (timetable.national(p, schedule, years), 0)):
        rounds = plan.campaigns[..., 0]
        for month in range(
            max(origin, end - MONTHS * YEARS_OF_BIRTH), min(origin + MONTHS * plan.years, end)
        ):
            coverages = plan.coverages[(month - origin) // MONTHS, :, 0]
            for place, age in enumerate(plan.ages.tolist()):
                yield Dose(month, age, age, float(coverages[place]), min(place, LATER_DOSES))
            for own in rounds[rounds[:, MONTH] == month - origin]:
                yield Dose(
                    month, int(own[YOUNGEST]), int(own[OLDEST]), float(own[COVERAGE]), CAMPAIGNS
                )


def protected(doses: Iterable[Dose], month: int, cohorts: int) -> tuple[Array, Array]:
    """By age in months then: the share immune from each source, and the share vaccinated."""
    immune, vaccinated = np.zeros((cohorts, 3)), np.zeros(cohorts)
    for dose in doses:
        since = month - dose.month
        ages = np.arange(dose.youngest, min(dose.oldest + 1, cohorts - since))
        if dose.coverage and ages.size:
            own = ages + since
            met = reached(immune[own].sum(axis=1), vaccinated[own], dose.coverage)
            immune[own, dose.source] += met * effectiveness(ages, dose.source)
            vaccinated[own] = np.maximum(vaccinated[own], dose.coverage)
    return immune, vaccinated


def reached(immune: Array, vaccinated: Array, coverage: float) -> Array:
    """The share of a cohort that a dose reaches and that is not immune."""
    return np.asarray(
        (np.maximum(vaccinated, coverage) - immune)
        * coverage
        / np.maximum(vaccinated, coverage or 1)
    )


def sizes_in(p: AgesParameters, month: int) -> Array:
    """Per head of the starting population, by age in months."""
    return np.asarray(demography(p.pyramids, EVEN_MIXING, p.start_year).sizes_at(month / MONTHS))


def profile(
    parameters: AgesParameters, strategy: Schedule, year: int, people: float
) -> list[BirthYear]:
    """On 1 January, youngest first. `people` is the population at the start."""
    p, schedule = parameters, strategy
    month, cohorts = MONTHS * (year - p.start_year), MONTHS * YEARS_OF_BIRTH
    immune, _ = protected(doses_until(p, schedule, month), month, cohorts)
    rest, is_baby = 1 - immune.sum(axis=1), np.arange(cohorts) < _MATERNAL_MONTHS
    shares = np.column_stack([rest * is_baby, immune, rest * ~is_baby]).reshape(-1, MONTHS, 5)
    sizes = sizes_in(p, month)[:cohorts].reshape(-1, MONTHS)
    return [
        BirthYear(
            year - 1 - age,
            people * float(own.sum()),
            *np.average(shares[age], 0, own if own.any() else None).tolist(),
        )
        for age, own in enumerate(sizes)
    ]

"""Who is dosed in which month: all that the dynamics know of a strategy or of the past."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import MONTHS
from models.ages.inputs.doses import Campaign, RoutineDose, youngest_first
from models.ages.inputs.groups import Groups
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import Parts, parts_of
from models.ages.inputs.past_programme import PastDose
from models.ages.inputs.strategies import Schedule
from models.numerics.conventions import Array, Indices

RUN_IN_YEARS = 100
LONGEST_CYCLE = 60
"""Years. Campaigns whose intervals fall into step more rarely are made to repeat after this."""

MONTH, YOUNGEST, OLDEST, COVERAGE, ZERO_DOSE, EFFICACY = range(6)


class Timetable(NamedTuple):
    shares: Array
    """Of everyone, in each group."""
    ages: Indices
    """Of the routine doses, youngest first."""
    coverages: Array
    """[year, dose, group]"""
    campaigns: Array
    """[round, one of the six columns above, group], in the order in which they are given."""
    efficacies: Array
    """Of the routine doses."""
    at_birth: Array
    """Each group's coverage with protection at birth."""
    birth_efficacy: float = 0.0
    birth_months: int = 0

    @property
    def years(self) -> int:
        return len(self.coverages)

    @property
    def first_dosed_year(self) -> int:
        """The number of years if there is none."""
        routine = np.flatnonzero(self.coverages.any(axis=(1, 2)))
        return int(min([self.years, *routine[:1], *self.campaigns[:1, MONTH, 0] // MONTHS]))

    def between(self, start: int, end: int) -> "Timetable":
        """Those years of it."""
        campaigns = self.campaigns.copy()
        campaigns[:, MONTH] -= MONTHS * start
        months = campaigns[:, MONTH, 0]
        within = (months >= 0) & (months < MONTHS * (end - start))
        return self._replace(coverages=self.coverages[start:end], campaigns=campaigns[within])


def last_years_routine(parameters: AgesParameters) -> list[RoutineDose]:
    """That of the year before the start, youngest first."""
    return list(Schedule.implied_by(parameters).routine)


class _Course(NamedTuple):
    """A routine dose, year by year."""

    dose: RoutineDose | PastDose
    coverage: Array
    outreach: Array


Rounds = Iterable[tuple[Campaign, Iterable[int]]]
"""Each campaign with its years, counted from the timetable's first."""


def _timetable(
    parts: Parts, efficacy: float, years: int, courses: Sequence[_Course], rounds: Rounds
) -> Timetable:
    def efficacy_of(dose: RoutineDose | PastDose | Campaign) -> float:
        return efficacy if dose.efficacy is None else dose.efficacy

    count = len(parts.groups.shares)
    coverages = np.empty((years, len(courses), count))
    for place, course in enumerate(courses):
        yearly = course.coverage.tolist(), course.outreach.tolist()
        coverages[:, place] = list(map(parts.groups.reached, *yearly))
    held = in_order(rounds, years)
    campaigns = np.empty((len(held), 6, count))
    for row, (month, c) in zip(campaigns, held, strict=True):
        row[:COVERAGE], row[EFFICACY] = ([month], [c.from_months], [c.to_months]), efficacy_of(c)
        row[COVERAGE] = row[ZERO_DOSE] = parts.reached(c)
        if c.zero_dose_coverage is not None and c.coverage:
            row[ZERO_DOSE] = np.minimum(row[COVERAGE] / c.coverage * c.zero_dose_coverage, 1)
    ages = np.array([course.dose.age_months for course in courses], np.int64)
    efficacies = np.array([efficacy_of(course.dose) for course in courses], float)
    shares = np.array(parts.groups.shares)
    return Timetable(shares, ages, coverages, campaigns, efficacies, np.zeros(count))


def in_order(rounds: Rounds, years: int) -> list[tuple[int, Campaign]]:
    """Each round's month, counted from the first, with its campaign."""
    held = ((MONTHS * y + c.month - 1, c) for c, own in rounds for y in own if 0 <= y < years)
    return sorted(held, key=lambda pair: pair[0])


def rounds_of(campaigns: Sequence[Campaign], first: int, years: int) -> Rounds:
    return [(c, [year - first for year in c.years_before(first + years)]) for c in campaigns]


def without_doses(years: int) -> Timetable:
    return _timetable(Parts(), 0.0, years, [], [])


def past(parameters: AgesParameters, groups: Groups) -> Timetable:
    first, history = parameters.start_year - RUN_IN_YEARS, parameters.history
    years, none = np.arange(first, parameters.start_year), np.zeros(RUN_IN_YEARS)
    courses = [
        _Course(dose, np.interp(years, dose.years, dose.coverage, left=0.0), none)
        for dose in sorted(history.routine, key=lambda dose: dose.age_months)
    ]
    rounds = rounds_of(history.campaigns, first, RUN_IN_YEARS)
    return _timetable(Parts(groups), parameters.efficacy, RUN_IN_YEARS, courses, rounds)


def planned(
    parameters: AgesParameters, schedule: Schedule, years: int, parts: Parts | None = None
) -> Timetable:
    parts = parts or parts_of(parameters, schedule.campaigns)
    doses, courses = youngest_first(schedule.routine), []
    before = [dose.coverage for dose in last_years_routine(parameters)] + [0.0] * len(doses)
    first = parameters.start_year
    for dose, start in zip(doses, before, strict=False):
        coverage = [dose.coverage_in(first + k, first, start) for k in range(years)]
        outreach = [dose.outreach * dose.ramped(k) for k in range(years)]
        courses.append(_Course(dose, np.array(coverage), np.array(outreach)))
    rounds = rounds_of(schedule.campaigns, parameters.start_year, years)
    found = _timetable(parts, parameters.efficacy, years, courses, rounds)
    if not (birth := schedule.birth_protection):
        return found
    reached = parts.groups.reached(birth.coverage).copy()
    return found._replace(
        at_birth=reached, birth_efficacy=float(birth.efficacy), birth_months=birth.months
    )


def national(parameters: AgesParameters, schedule: Schedule, years: int) -> Timetable:
    """As one group, with a campaign's coverage spread over the country: for counting doses."""

    def spread(c: Campaign) -> Campaign:
        if c.target is None or not parameters.places:
            return c
        coverage = c.coverage * parameters.places.share_in(c.target)
        return c.model_copy(update={"coverage": coverage, "places": None, "place_share": None})

    if any(c.target for c in schedule.campaigns):
        campaigns = tuple(map(spread, schedule.campaigns))
        schedule = schedule.programme().model_copy(update={"campaigns": campaigns})
    return planned(parameters, schedule, years, Parts())


def _endless(schedule: Schedule) -> list[tuple[Campaign, int]]:
    return [(c, c.every_years or 1) for c in schedule.campaigns if c.is_endless]


def cycle_years(schedule: Schedule) -> int:
    return math.lcm(*(interval for _, interval in _endless(schedule)))


def repeating(
    parameters: AgesParameters, schedule: Schedule, parts: Parts | None = None
) -> tuple[Timetable, Groups]:
    """One cycle of the long run: routine doses at their last coverage, and endless campaigns."""
    years = min(cycle_years(schedule), LONGEST_CYCLE)
    courses = [
        _Course(dose, np.full(years, dose.last_coverage), np.full(years, dose.outreach))
        for dose in youngest_first(schedule.routine)
    ]
    rounds = [(c, range(c.year % every, years, every)) for c, every in _endless(schedule)]
    parts = parts or parts_of(parameters, (campaign for campaign, _ in rounds))
    return _timetable(parts, parameters.efficacy, years, courses, rounds), parts.groups

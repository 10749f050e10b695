"""What a schedule takes to carry out."""

import math
from functools import lru_cache

import numpy as np

from models.ages.combined import carrying
from models.ages.data.age_tables import EVEN_MIXING, MONTHS, Pyramid
from models.ages.data.diseases import DISEASES
from models.ages.data.prices import LEVELS, citation, further_citations, level_of
from models.ages.inputs.demography import demography
from models.ages.inputs.groups import groups_of
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import Parts, parts_of
from models.ages.inputs.strategies import Schedule
from models.ages.options.pacing import paired, too_fast
from models.ages.solver import timetable
from models.family.capabilities import Costly, CountsEveryDose, Purchases
from models.family.results import Delivery, Given, Trajectory
from models.inputs.document import Scenario
from models.numerics.conventions import END_MARGIN, Array
from models.words.messages import joined


class AgesDelivery(CountsEveryDose[AgesParameters, Schedule], Costly[AgesParameters, Schedule]):
    def delivery(
        self, parameters: AgesParameters, strategy: Schedule, trajectory: Trajectory
    ) -> Delivery:
        years = math.ceil(trajectory.times[-1] - END_MARGIN)
        campaigns = timetable.national(parameters, strategy, years).campaigns[..., 0]
        held = campaigns[campaigns[:, timetable.COVERAGE] > 0, timetable.MONTH] / MONTHS
        return Delivery(held, trajectory.times, trajectory.series["vaccination_cost"])

    def price_source(self, scenario: Scenario[AgesParameters, Schedule]) -> str:
        if not (disease := scenario.parameters.disease):
            return ""
        level = level_of(vaccine := DISEASES[disease].vaccine, scenario.economics)
        said = citation(vaccine, level) if level else ""
        return joined([said, *further_citations(scenario.economics)]) if said else ""

    def price_levels(
        self, scenario: Scenario[AgesParameters, Schedule]
    ) -> list[tuple[str, str, bool]]:
        if not (disease := scenario.parameters.disease):
            return []
        level = level_of(DISEASES[disease].vaccine, scenario.economics)
        return [(key, market.name, key == level) for key, market in LEVELS.items()]

    def purchases(
        self, parameters: AgesParameters, strategy: Schedule, start: int, end: int
    ) -> Purchases:
        routine, in_campaigns, rounds = (
            part[MONTHS * start :].sum() for part in monthly_doses(parameters, strategy, end)
        )
        given = Given(float(routine + in_campaigns), float(in_campaigns))
        if parameters.rubella:
            alone = parameters.model_copy(update={"rubella": None})
            both = self.purchases(alone, carrying(parameters, strategy), start, end).given
            given = Given(*given[:2], *both[:2])
        return Purchases(given, int(rounds))

    def newly_reached(
        self, scenario: Scenario[AgesParameters, Schedule], strategy: Schedule
    ) -> Array:
        p, years, today = scenario.parameters, round(scenario.years), self.baseline_of(scenario)
        sizes, whole = cohort_sizes(p, years), Parts(groups_of(p))
        own, usual = (
            timetable.planned(p, Schedule(routine=s.routine), years, whole)
            for s in (strategy, today)
        )
        reached = np.zeros(MONTHS * years)
        for index, other in paired(strategy, today):
            rise = (own.coverages[:, index] - usual.coverages[:, other]).clip(0) @ own.shares
            reached += np.repeat(rise, MONTHS) * sizes[:, own.ages[index]]
        parts = parts_of(p, strategy.campaigns)
        rounds = timetable.rounds_of(
            [c for c in strategy.campaigns if c.outreach], p.start_year, years
        )
        for month, c in timetable.in_order(rounds, years):
            rise = parts.reached(c) - parts.reached(c.model_copy(update={"outreach": 0.0}))
            reached[month] += (
                rise.clip(0)
                @ parts.groups.shares
                * sizes[month, c.from_months : c.to_months + 1].sum()
            )
        return reached

    def is_too_fast(self, scenario: Scenario[AgesParameters, Schedule], strategy: Schedule) -> bool:
        return too_fast(scenario.parameters, strategy, self.baseline_of(scenario))


def monthly_doses(parameters: AgesParameters, schedule: Schedule, years: int) -> Array:
    """Rows of routine doses and campaign doses per head, and of rounds held."""
    plan, sizes = timetable.national(parameters, schedule, years), cohort_sizes(parameters, years)
    found = np.zeros((3, MONTHS * years))
    routine = np.repeat(plan.coverages[..., 0], MONTHS, axis=0) * sizes[:, plan.ages]
    found[0] = routine.sum(axis=1) + plan.at_birth[0] * sizes[:, 0]
    for month, youngest, oldest, coverage, *_ in plan.campaigns[..., 0].tolist():
        of_age = sizes[int(month), int(youngest) : int(oldest) + 1].sum()
        found[1:, int(month)] += coverage * of_age, coverage > 0
    return found


def cohort_sizes(parameters: AgesParameters, years: int) -> Array:
    """[month, cohort]"""
    return _sizes_of(parameters.pyramids, parameters.start_year, years)


@lru_cache(4)
def _sizes_of(pyramids: tuple[Pyramid, ...], start: int, years: int) -> Array:
    population = demography(pyramids, EVEN_MIXING, start)
    return np.array([population.sizes_at(month / MONTHS) for month in range(MONTHS * years)])

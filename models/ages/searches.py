"""The strategies that the optimiser tries: today's routine doses, and something on top."""

from itertools import product
from typing import Any

from models.ages.additions import additions
from models.ages.inputs import steps
from models.ages.inputs.doses import MAX_ROUTINE
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.strategies import Change, Schedule
from models.ages.options.pacing import ramp_for
from models.family.capabilities import Optimisable
from models.family.search import Limits, Search
from models.inputs.document import Scenario
from models.words.messages import say

DOSE_AGES = (6, 9, 12, 15, 18, 24, 48, 60, 72, 120, 144, 180, 780)
YOUNGEST = (6, 9, 12, 24, 60, 120, 180, 600, 780)
OLDEST = (11, 23, 35, 59, 119, 179, 239, 479, 779, 1199)
MONTHS_TRIED = (1, 4, 7, 10)
CATCH_UP_TO = (None, 59, 119, 179)
_USUAL_RANGES = ((9, 59), (12, 23), (9, 179), (60, 179), (180, 479), (780, 1199), (6, 1199))


class AgesSearches(Optimisable[AgesParameters, Schedule]):
    idle_limits = ("min_duration",)
    prefers_horizon = True
    search_scope = (
        "The search keeps today’s routine doses, which count among the doses, and adds either one "
        "routine dose or a campaign from the first year, whose first round may reach older "
        "children. Its campaigns take the place of today’s, and have the same outreach."
    )

    spending_scope = say(
        "The search keeps today’s programme. It tries higher coverage, a further dose and a new "
        "campaign, which may go to the lowest places alone."
    )

    def uses_of_money(
        self, scenario: Scenario[AgesParameters, Schedule], limits: Limits
    ) -> list[Search[Any]]:
        return [additions(scenario, self.baseline_of(scenario), limits)]

    def leaner(self, scenario: Scenario[AgesParameters, Schedule], plan: Any) -> list[Any]:
        """The plan without each of its steps in turn."""
        taken = plan.steps
        return [Change(steps=taken[:k] + taken[k + 1 :]) for k in reversed(range(len(taken)))]

    def searches(
        self, scenario: Scenario[AgesParameters, Schedule], limits: Limits
    ) -> list[Search[Any]]:
        today, year = self.baseline_of(scenario), scenario.parameters.start_year
        routine, outreach = today.routine, max((c.outreach for c in today.campaigns), default=0.0)
        has_rounds = any(campaign.from_year(year) for campaign in today.campaigns)
        cleared = (steps.StopCampaigns(),) * has_rounds
        kept = Change(steps=cleared)
        last = max((dose.age_months for dose in routine), default=-1)
        ages = [age for age in DOSE_AGES if age > last and len(routine) < MAX_ROUTINE]
        waits = [*range(1, int(min(limits.max_interval, scenario.years)) + 1), None]

        def with_dose(effort: float, age: int) -> Change:
            coverage = effort * limits.max_coverage
            ramp = None if limits.any_pace else ramp_for(0, coverage)
            dose = steps.AddDose(age_months=age, coverage=coverage, ramp_years=ramp)
            return Change(steps=(*cleared, dose)) if effort else kept

        def with_campaign(
            effort: float, low: int, high: int, wait: int | None, month: int, catch_up: int | None
        ) -> Change | None:
            if low > high or (catch_up and (catch_up <= high or not wait)):
                return None
            ranges = [(low, high, wait), *([(high + 1, catch_up, None)] if catch_up else [])]
            campaigns = tuple(
                steps.AddCampaign(
                    year=year,
                    month=month,
                    every_years=every,
                    from_months=youngest,
                    to_months=oldest,
                    coverage=effort * limits.max_coverage,
                    outreach=outreach,
                )
                for youngest, oldest, every in ranges
            )
            return Change(steps=(*cleared, *campaigns)) if effort else kept

        starts = [
            (*ends, wait, 1, None) for ends, wait in product(_USUAL_RANGES, (1, *waits[1:4][-1:]))
        ]
        choices = YOUNGEST, OLDEST, waits, MONTHS_TRIED, CATCH_UP_TO
        return [
            Search(lambda _: kept, has_effort=False),
            *([Search(with_dose, 1, [(ages[0],)], choices=[ages])] if ages else []),
            Search(with_campaign, len(choices), starts, choices=choices),
        ]

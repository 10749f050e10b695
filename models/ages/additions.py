"""What more money can add to today's programme, as plans for the optimiser.

A plan makes some uses of money in order, each in full before the next, until its effort runs out.
To offer a new use, write its function and give it places in `_orders`.
"""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import product
from typing import Any, NamedTuple

from models.ages.data.pace import fastest_rise
from models.ages.inputs import steps
from models.ages.inputs.doses import (
    MAX_CAMPAIGNS,
    MAX_ROUTINE,
)
from models.ages.inputs.parts import targets_of
from models.ages.inputs.strategies import Change, Schedule
from models.ages.options.applying import written_out
from models.ages.options.pacing import ramp_for
from models.family.search import Limits, Search
from models.inputs.document import Scenario

Use = Callable[[Schedule, float, "_Reach"], Sequence[steps.Step]]
"""Takes the plan so far, how far to go from 0 to 1, and how high coverage may go."""
Order = tuple[Use | None, ...]
"""None is the place of the new campaign, whose shape is searched apart."""

_DOSE_AGES = (9, 12, 15, 24, 60, 144, 780)
_YOUNGEST = (6, 9, 12, 24, 60, 180, 780)
_OLDEST = (23, 35, 59, 119, 179, 239, 479, 1199)
_CATCH_UP_TO = (None, 59, 119, 179)
_USUAL_RANGES = ((9, 23), (9, 59), (9, 179), (60, 179), (180, 479), (780, 1199))
_LONGEST_WAIT, _LATEST_START, _AGES_TRIED = 5, 3, 3
_PLACE_SHARES = (None, 0.7, 0.5, 0.35, 0.2, 0.1, 0.05)
_NEGLIGIBLE = 1e-4


class _Reach(NamedTuple):
    """How high coverage may go."""

    most: float
    years: float | None
    """The time in which it must get there, at a pace that countries have kept. None is at once."""

    def towards(self, now: float, share: float, most: float) -> dict[str, Any]:
        """A dose's coverage and ramp, this share of the way."""
        most = min(most, self.most, now + fastest_rise(now) * self.years if self.years else 1)
        coverage = now + share * max(most - now, 0)
        return {"coverage": coverage, "ramp_years": self.years and ramp_for(now, coverage)}


def _raised(
    plan: Schedule, number: int, share: float, reach: _Reach, most: float = 1
) -> list[steps.Step]:
    """A dose that today's programme already moves is left to it."""
    dose = plan.routine[number - 1]
    raised = reach.towards(dose.coverage, share, most)
    is_free = not (dose.changes or dose.ramp_years) and raised["coverage"] > dose.coverage
    return [steps.SetCoverage(dose=number, **raised)] if is_free else []


def _first_dose(plan: Schedule, share: float, reach: _Reach) -> list[steps.Step]:
    return _raised(plan, 1, share, reach)


def _later_doses(count: int, plan: Schedule, share: float, reach: _Reach) -> list[steps.Step]:
    """No further than the first, whose children they reach."""
    first = plan.routine[0].last_coverage
    return [step for n in range(2, count + 1) for step in _raised(plan, n, share, reach, first)]


def _further_dose(age: int, plan: Schedule, share: float, reach: _Reach) -> list[steps.Step]:
    first = next((dose.coverage for dose in plan.routine[:1] if dose.coverage), 1.0)
    return [steps.AddDose(age_months=age, **reach.towards(0, share, first))]


def _better_covered(now: float, plan: Schedule, share: float, reach: _Reach) -> list[steps.Step]:
    most = reach.most
    return [steps.ChangeCampaigns(coverage=now + share * (most - now))] if most > now else []


def _new_campaigns(
    rows: Sequence[steps.AddCampaign],
    missed: float | None,
    plan: Schedule,
    share: float,
    reach: _Reach,
) -> list[steps.Step]:
    coverage = share * reach.most
    covered = {"coverage": coverage, "zero_dose_coverage": missed and missed * coverage}
    return [row.model_copy(update=covered) for row in rows]


def _outreach(plan: Schedule, share: float, reach: _Reach) -> list[steps.Step]:
    """Of campaigns, which can go further at once. More than half is seldom managed."""
    return [steps.Outreach(outreach=share / 2, of="campaigns")]


def _orders(today: Schedule, may_reach_out: bool) -> list[Order]:
    """The first two put the new campaign first and last."""
    routine = list[Use]([_first_dose, partial(_later_doses, len(today.routine))])[
        : len(today.routine)
    ]
    # One step gives every campaign one coverage, which suits only those that have one now.
    levels = {campaign.coverage for campaign in today.campaigns}
    covered: list[Use] = [partial(_better_covered, level) for level in levels if len(levels) == 1]
    last = max((dose.age_months for dose in today.routine), default=-1)
    ages = [age for age in _DOSE_AGES if age > last and len(today.routine) < MAX_ROUTINE]
    further = [partial(_further_dose, age) for age in ages[:_AGES_TRIED]]
    usual: list[Use] = [*routine[:1], *covered, *routine[1:], *further[:1]]
    orders: list[Order] = [(*usual[:k], None, *usual[k:]) for k in (0, len(usual), 1, 2, 3)]
    for lead in (*covered, *routine[1:]):
        rest = [step for step in usual if step is not lead]
        orders += [(lead, None, *rest), (lead, *rest, None)]
    if may_reach_out:
        orders += [(_outreach, None, *usual), (_outreach, *usual, None)]
    for dose in further:
        orders += [(dose, None, *routine[:1]), (*routine[:1], dose, None)]
    # More vaccine can do harm, so some plans stop short.
    return list(dict.fromkeys([*orders, (None,), tuple(usual)]))


def additions(scenario: Scenario[Any, Schedule], today: Schedule, limits: Limits) -> Search[Change]:
    year, years = scenario.parameters.start_year, round(scenario.years)
    today = written_out(Change(steps=()), today, scenario.parameters)
    reach = _Reach(limits.max_coverage, None if limits.any_pace else years)
    # New rounds miss the never vaccinated as today's do.
    ratios = (
        min(c.zero_dose_coverage / c.coverage, 1)
        for c in today.campaigns
        if c.zero_dose_coverage is not None and c.coverage
    )
    missed = min(ratios, default=None)

    def build(
        effort: float,
        order: Order,
        low: int,
        high: int,
        wait: int | None,
        date: tuple[int, int],
        catch_up: int | None,
        lowest: float | None,
    ) -> Change | None:
        if low > high or (catch_up and (catch_up <= high or not wait)):
            return None
        ranges = [(low, high, wait), *([(high + 1, catch_up, None)] if catch_up else [])]
        rows = [
            steps.AddCampaign(
                year=date[0],
                month=date[1],
                every_years=n,
                from_months=a,
                to_months=b,
                coverage=0,
                place_share=lowest,
            )
            for a, b, n in ranges[: MAX_CAMPAIGNS - len(today.campaigns)]
        ]
        plan, taken = today, list[steps.Step]()
        for index, use in enumerate(order):
            if (share := min(effort * len(order) - index, 1)) > _NEGLIGIBLE:
                new = (use or partial(_new_campaigns, rows, missed))(plan, share, reach)
                taken += new
                if use is _first_dose:
                    plan = written_out(Change(steps=tuple(new)), today, scenario.parameters)
        # New campaigns come last, so that a step for today's does not reach them.
        return Change(steps=tuple(sorted(taken, key=lambda s: isinstance(s, steps.AddCampaign))))

    # A round on the date of one of today's widens that one.
    planned = [(c.year, c.month) for c in today.campaigns if year <= c.year < year + years][:1]
    later = ((year + k, 1) for k in range(1, min(years, _LATEST_START + 1)))
    dates = sorted({*product([year], (1, 4, 7, 10)), *later, *planned})
    waits = [*range(1, int(min(limits.max_interval, years - 1, _LONGEST_WAIT)) + 1), None]
    is_priced = bool(scenario.economics and scenario.economics.cost_per_newly_reached)
    has_room = bool(today.campaigns) and not any(c.outreach for c in today.campaigns)
    may_reach_out = is_priced and has_room and scenario.parameters.has_groups
    orders, rhythms = _orders(today, may_reach_out), dict.fromkeys([None, *waits[:1], *waits[2:3]])
    starts = [
        *((order, 9, 59, None, dates[0], None) for order in orders),
        *((orders[0], *ends, n, dates[0], None) for ends, n in product(_USUAL_RANGES, rhythms)),
        *((orders[0], 60, 179, None, date, None) for date in planned),
    ]
    # One more target at most doubles the kinds of place, of which only a few are allowed.
    can_target = scenario.parameters.places and len(targets_of(today.campaigns)) <= 1
    shares = _PLACE_SHARES if can_target else _PLACE_SHARES[:1]
    targeted = [
        (orders[0], 9, 59, wait, dates[0], None, share)
        for share, wait in product(shares[1::2], rhythms)
    ]
    choices = orders, _YOUNGEST, _OLDEST, waits, dates, _CATCH_UP_TO, shares
    return Search(build, len(choices), [*((*s, None) for s in starts), *targeted], choices=choices)

"""The questions that can be asked of today's programme, each as the step that asks it."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from models.ages.data.age_tables import COHORTS
from models.ages.data.life_tables import has_low_mortality
from models.ages.data.pace import fastest_rise
from models.ages.inputs import steps
from models.ages.inputs.doses import (
    MAX_CAMPAIGNS,
    MAX_ROUTINE,
    Campaign,
    RoutineDose,
    youngest_first,
)
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Change, Schedule
from models.ages.options import starters
from models.words.messages import say

_CAMPAIGNS, _DOSES, COVERAGE = say("Campaigns"), say("Doses"), say("Coverage")
_WIDER = (59, 119, 179, 359, COHORTS - 1)
_DIP, _DIP_YEARS, _FALL, _OUTREACH, _RAMP_YEARS = -0.15, 2, -0.1, 0.5, 5
_MOST_SUGGESTED = 2


class Question(NamedTuple):
    group: str
    label: str
    """Under its group."""
    alone: str
    step: steps.Step
    further: tuple[steps.Step, ...] = ()


def questions(scenario: AgesScenario, plan: Schedule) -> Iterator[Question]:
    """Those that can apply to this schedule."""
    held = [own for c in plan.campaigns if (own := c.from_year(scenario.start_year))]
    held.sort(key=lambda campaign: (campaign.year, campaign.month))
    routine = youngest_first(plan.routine)
    yield from _of_campaigns(scenario, plan, held)
    yield from _of_doses(scenario, routine)
    if first := _rubella_steps(scenario, plan):
        label = say("Add rubella vaccine")
        yield Question(_DOSES, label, label, first[0], first[1:])
    if any(dose.highest_coverage for dose in routine):
        yield from _of_coverage(scenario)
    elif held and scenario.parameters.has_groups:
        step = steps.Outreach(outreach=_OUTREACH, of="campaigns")
        yield Question(COVERAGE, say("Reach the missed"), say("Reach the missed"), step)
    if scenario.parameters.places and len(plan.campaigns) < MAX_CAMPAIGNS:
        label = say("A campaign in the lowest places")
        yield Question(COVERAGE, say("The lowest places"), label, in_lowest_places(scenario, plan))


def _rubella_steps(scenario: AgesScenario, plan: Schedule) -> tuple[steps.Step, ...]:
    """With a catch-up from 9 months to 14 years, as the next round if one is planned that year."""
    rubella, start = scenario.parameters.rubella, scenario.start_year
    if not rubella or rubella.is_given or plan.rubella_from:
        return ()
    held = (own.year for c in plan.campaigns if (own := c.from_year(start)))
    if (year := min(held, default=None)) is not None and year <= start + 1:
        wider = steps.ChangeCampaigns(from_months=9, to_months=179, rounds="next")
        return steps.AddRubella(year=year), wider
    usual = _added(_new_campaign(scenario, plan), year=start, from_months=9, to_months=179)
    return steps.AddRubella(year=start), usual


def in_lowest_places(scenario: AgesScenario, plan: Schedule) -> steps.AddCampaign:
    return _added(_new_campaign(scenario, plan), place_share=starters.LOWEST_SHARE)


def catch_up(scenario: AgesScenario, plan: Schedule) -> steps.AddCampaign:
    return _added(_new_campaign(scenario, plan))


def _added(campaign: Campaign, **changes: object) -> steps.AddCampaign:
    return steps.AddCampaign.model_validate(dict(campaign) | changes)


def _new_campaign(scenario: AgesScenario, plan: Schedule) -> Campaign:
    """After a dip, in the year that it ends."""
    ends = (d.changes[-1].year for d in plan.routine if d.changes)
    start = min(max([scenario.start_year, *ends]), scenario.start_year + scenario.years - 1)
    return starters.next_campaign(plan.campaigns, scenario.parameters.disease, start)


def _of_campaigns(
    scenario: AgesScenario, plan: Schedule, held: list[Campaign]
) -> Iterator[Question]:
    if held:
        first = held[0]
        yield Question(
            _CAMPAIGNS, say("Postpone"), say("Postpone campaigns"), steps.Postpone(months=12)
        )
        after = scenario.start_year if first.every_years else None
        yield Question(
            _CAMPAIGNS, say("Stop"), say("Stop campaigns"), steps.StopCampaigns(after=after)
        )
        if wider := next((m for m in _WIDER if m > max(c.to_months for c in held)), None):
            yield Question(
                _CAMPAIGNS,
                say("Widen"),
                say("Widen campaigns"),
                steps.ChangeCampaigns(to_months=wider),
            )
        if first.every_years:
            often = steps.ChangeCampaigns(every_years=first.every_years - 1 or 2)
            yield Question(
                _CAMPAIGNS, say("How often"), say("Change how often campaigns are held"), often
            )
        better = steps.ChangeCampaigns(coverage=starters.higher(max(c.coverage for c in held)))
        yield Question(_CAMPAIGNS, say("Coverage"), say("Change the coverage of campaigns"), better)
    if len(plan.campaigns) < MAX_CAMPAIGNS:
        new = _new_campaign(scenario, plan)
        yield Question(_CAMPAIGNS, say("Add one"), say("Add a campaign"), _added(new))
        if not (new.every_years or any(campaign.every_years for campaign in held)):
            yield Question(
                _CAMPAIGNS,
                say("Add regular"),
                say("Add regular campaigns"),
                _added(new, every_years=3),
            )


def _raised(routine: list[RoutineDose], number: int) -> steps.SetCoverage:
    """A later dose goes to those who had the first, so it stops there if that leaves any room."""
    now, first = routine[number - 1].last_coverage, routine[0].last_coverage
    within_reach = math.floor(100 * (now + _RAMP_YEARS * fastest_rise(now)) + 1e-6) / 100
    coverage = min(starters.higher(now), within_reach, first if first >= now + 0.05 else 1)
    return steps.SetCoverage(dose=number, coverage=coverage, ramp_years=_RAMP_YEARS)


def _new_dose(scenario: AgesScenario, routine: list[RoutineDose]) -> steps.AddDose:
    p = scenario.parameters
    dose, usual = starters.next_dose(routine), starters.usual_ages(p.disease, p.country)
    if not routine:
        return steps.AddDose(
            age_months=usual[0], coverage=0.9 if has_low_mortality(p.country) else 0.8
        )
    age_months = max(dose.age_months, usual[1])
    return steps.AddDose(age_months=age_months, coverage=dose.coverage)


def _of_doses(scenario: AgesScenario, routine: list[RoutineDose]) -> Iterator[Question]:
    if routine:
        yield Question(
            _DOSES, say("Raise the first"), say("Raise the first dose"), _raised(routine, 1)
        )
    if routine[1:]:
        yield Question(
            _DOSES, say("Raise the second"), say("Raise the second dose"), _raised(routine, 2)
        )
    if routine:
        moved = steps.MoveDose(dose=1, age_months=min(routine[0].age_months + 3, COHORTS - 1))
        yield Question(_DOSES, say("Move"), say("Move a dose"), moved)
    if len(routine) < MAX_ROUTINE:
        yield Question(_DOSES, say("Add"), say("Add a dose"), _new_dose(scenario, routine))
    if routine[1:]:
        yield Question(_DOSES, say("Drop"), say("Drop a dose"), steps.RemoveDose(dose=len(routine)))
    if scenario.parameters.disease == "pertussis":
        at_birth = steps.ProtectAtBirth(**dict(starters.IN_PREGNANCY))
        yield Question(_DOSES, say("In pregnancy"), say("Add a dose in pregnancy"), at_birth)


def _of_coverage(scenario: AgesScenario) -> Iterator[Question]:
    start = scenario.start_year
    dip = steps.ShiftCoverage(by=_DIP, year=start, years=_DIP_YEARS)
    yield Question(COVERAGE, say("A dip"), say("A dip in coverage"), dip)
    fall = steps.ShiftCoverage(by=_FALL, year=start)
    yield Question(COVERAGE, say("A lasting fall"), say("A lasting fall in coverage"), fall)
    if scenario.parameters.has_groups:
        label = say("Reach the missed")
        yield Question(COVERAGE, label, label, steps.Outreach(outreach=_OUTREACH))


def suggestions(scenario: AgesScenario) -> tuple[Change, ...]:
    """What a country opens on, until the user asks something."""
    found = islice(_suggested(scenario), _MOST_SUGGESTED)
    return tuple(Change(auto_name=True, suggested=True, steps=own) for own in found)


def _suggested(scenario: AgesScenario) -> Iterator[tuple[steps.Step, ...]]:
    p, today = scenario.parameters, scenario.current or Schedule.implied_by(scenario.parameters)
    routine = youngest_first(today.routine)
    if p.disease == "influenza":
        yield from ((_added(c),) for c in starters.influenza_campaigns(scenario.start_year))
        return
    if rubella := _rubella_steps(scenario, today):
        yield rubella
    # Rich countries offer the dose and do not go from door to door, so they reach fewer.
    catch_up = _added(
        _new_campaign(scenario, today),
        to_months=179,
        coverage=0.5 if has_low_mortality(p.country) else 0.85,
    )
    if not any(dose.highest_coverage for dose in routine):
        first = _new_dose(scenario, [])
        yield (first,)
        yield first, _new_dose(scenario, [first]) if p.disease == "pertussis" else catch_up
        return
    if (raised := _raised(routine, 1)).coverage > routine[0].last_coverage:
        yield (raised,)
    if len(routine) == 1 or p.disease == "pertussis":
        yield (_new_dose(scenario, routine),)
    if (interval := max((c.every_years or 0 for c in today.campaigns), default=0)) > 2:
        yield (steps.ChangeCampaigns(every_years=interval - 1),)
    elif today.campaigns or has_low_mortality(p.country):
        yield (catch_up,)
    else:
        yield (_added(_new_campaign(scenario, today), every_years=3),)

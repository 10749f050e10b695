"""What a card shows beside its steps or its schedule, and what can be added."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice

from models.ages.inputs import steps
from models.ages.inputs.doses import BirthProtection, Campaign, RoutineDose, youngest_first
from models.ages.inputs.groups import groups_of
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.steps import MAX_STEPS
from models.ages.inputs.strategies import Change, Schedule
from models.ages.options import starters
from models.ages.options.applying import written_out
from models.ages.options.pacing import too_fast
from models.ages.options.questions import COVERAGE, catch_up, questions
from models.ages.options.wording import nth_dose, wording_of
from models.inputs import advice
from models.inputs.document import Strategy
from models.inputs.fields import Row
from models.inputs.problems import CannotApply
from models.words.amounts import percent
from models.words.messages import say

_EVEN = say("It has no effect while coverage is even.")
TOO_FAST = say("Coverage rises faster here than it has in the best tenth of countries.")
_TOO_LATE = say("It comes after the comparison, so it changes no cases or doses.")


def _too_young(age_months: int, maternal_months: float) -> str:
    shielded = math.exp(-age_months / maternal_months) if maternal_months else 0
    if shielded <= 1 / 3:
        return ""
    return say(
        "At this age {share} of the babies of immune mothers still have maternal immunity, and the "
        "dose fails in them.",
        share=percent(round(shielded, 2)),
    )


def _above_the_first(coverage: float, first: float) -> str:
    if coverage <= first:
        return ""
    return say(
        "Above the first dose’s {share}: it would have to reach children who missed that one.",
        share=percent(first),
    )


def least_reached(parameters: AgesParameters, coverage: float, outreach: float = 0.0) -> str:
    if not (parameters.has_groups and 0 < coverage < 1):
        return ""
    least = groups_of(parameters).reached(coverage, outreach)[0]
    share = "under 1%" if least < 0.005 else "over 99%" if least > 0.995 else f"{least:.0%}"
    return f"At {percent(coverage)} nationally, the least reached 5% have {share}."


def on_routine(
    routine: Sequence[RoutineDose], today: Sequence[RoutineDose], maternal_months: float
) -> dict[str, str]:
    remarks, before = {}, youngest_first(today)
    by_age = sorted(enumerate(routine), key=lambda placed: placed[1].age_months)
    for nth, (place, dose) in enumerate(by_age):
        first = by_age[0][1].highest_coverage
        if nth < len(before) and round(dose.coverage, 3) < round(before[nth].coverage, 3):
            remarks[f"routine.{place}.coverage"] = (
                f"Lower than today’s {percent(before[nth].coverage)}, so this cuts routine "
                "vaccination."
            )
        elif remark := _above_the_first(dose.coverage, first):
            remarks[f"routine.{place}.coverage"] = remark
        if remark := _too_young(dose.age_months, maternal_months):
            remarks[f"routine.{place}.age_months"] = remark
    for nth, dose in enumerate(before[len(routine) :], len(routine)):
        if dose.highest_coverage:
            remarks["routine"] = (
                f"A strategy replaces today’s programme, so this one ends its {nth_dose(nth + 1)} "
                f"({dose.in_words()})."
            )
            break
    return remarks


def on_campaigns(campaigns: Sequence[Campaign], start_year: int, years: int) -> dict[str, str]:
    return {
        f"campaigns.{place}.year": (
            f"No round falls within the comparison, {start_year} to {start_year + years - 1}, so "
            "it changes no cases or doses."
        )
        for place, campaign in enumerate(campaigns)
        if not campaign.happens_within(start_year, years)
    }


def on_changes(routine: Sequence[RoutineDose], start_year: int, years: int) -> dict[str, str]:
    remarks = {}
    for place, dose in enumerate(routine):
        for row, change in enumerate(dose.changes):
            path = f"routine.{place}.changes.{row}.year"
            if change.year <= start_year:
                remarks[path] = "It holds from the start, so the dose’s own coverage is not used."
            elif change.year >= start_year + years:
                remarks[path] = _TOO_LATE
    return remarks


def on_birth_protection(
    own: BirthProtection | None, today: BirthProtection | None, parameters: AgesParameters
) -> dict[str, str]:
    if today and not own:
        remark = "A strategy replaces today’s programme, so this one ends its protection at birth."
    elif own and not (parameters.fatality or parameters.severe):
        remark = "It prevents deaths and severe outcomes, and this scenario counts neither."
    else:
        return {}
    return {"birth_protection": remark}


@advice.cautions.register
def _of_a_schedule(schedule: Schedule, scenario: AgesScenario, today: Schedule) -> dict[str, str]:
    p, span = scenario.parameters, (scenario.start_year, scenario.years)
    return {
        **on_routine(schedule.routine, today.routine, p.maternal_months),
        **({"routine": TOO_FAST} if too_fast(p, schedule, today) else {}),
        **on_campaigns(schedule.campaigns, *span),
        **on_changes(schedule.routine, *span),
        **on_birth_protection(schedule.birth_protection, today.birth_protection, p),
    }


@advice.cautions.register
def _of_a_change(change: Change, scenario: AgesScenario, today: Schedule) -> dict[str, str]:
    """A lower coverage or a dropped dose is what a step asks for, so it needs no caution."""
    remarks: dict[str, str] = {}
    for index, step in enumerate(change.steps):
        so_far = change.model_copy(update={"steps": change.steps[: index + 1]})
        try:
            plan = written_out(so_far, today, scenario.parameters)
        except CannotApply:
            break
        routine, is_rise = plan.routine, isinstance(step, steps.SetCoverage | steps.ShiftCoverage)
        if is_rise and too_fast(scenario.parameters, plan, today):
            remarks["steps"] = TOO_FAST
        if isinstance(step, steps.MoveDose | steps.AddDose):
            remarks[f"steps.{index}.age_months"] = _too_young(
                step.age_months, scenario.parameters.maternal_months
            )
        if isinstance(step, steps.SetCoverage | steps.AddDose):
            remarks[f"steps.{index}.coverage"] = _above_the_first(
                step.coverage, routine[0].highest_coverage
            )
        if (
            isinstance(step, steps.AddCampaign | steps.ShiftCoverage)
            and (step.year or 0) >= scenario.start_year + scenario.years
        ):
            remarks[f"steps.{index}.year"] = _TOO_LATE
    return {path: remark for path, remark in remarks.items() if remark}


@advice.hints.register
def _least_reached_by_row(schedule: Schedule, parameters: AgesParameters) -> dict[str, str]:
    """None for a campaign in some places, to which the country's figure does not apply."""
    reach = {
        f"routine.{k}": (d.highest_coverage, d.outreach) for k, d in enumerate(schedule.routine)
    }
    for k, campaign in enumerate(schedule.campaigns):
        if campaign.target is None:
            reach[f"campaigns.{k}"] = campaign.coverage, campaign.outreach
    return {
        f"{path}.outreach": least_reached(parameters, *shares) or _EVEN
        for path, shares in reach.items()
    }


@advice.hints.register
def _least_reached_by_step(change: Change, parameters: AgesParameters) -> dict[str, str]:
    first = next((dose.coverage for dose in Schedule.implied_by(parameters).routine), 0.0)
    return {
        f"steps.{index}.outreach": least_reached(
            parameters, first * (step.of == "routine"), step.outreach
        )
        if parameters.has_groups
        else _EVEN
        for index, step in enumerate(change.steps)
        if isinstance(step, steps.Outreach)
    }


@advice.next_rows.register
def _for_a_schedule(schedule: Schedule, scenario: AgesScenario) -> dict[str, dict[str, Row]]:
    start = scenario.start_year
    campaign = starters.next_campaign(schedule.campaigns, scenario.parameters.disease, start)
    return {
        "routine": {say("Add a dose"): starters.next_dose(schedule.routine)},
        "campaigns": {say("Add a campaign"): campaign},
        "birth_protection": {say("Add protection at birth"): starters.IN_PREGNANCY},
        **{
            f"routine.{index}.changes": {say("Add a change"): starters.next_change(dose, start)}
            for index, dose in enumerate(schedule.routine)
        },
    }


@advice.next_rows.register
def _for_a_change(change: Change, scenario: AgesScenario) -> dict[str, dict[str, Row]]:
    plan = scenario.current or Schedule.implied_by(scenario.parameters)
    with suppress(CannotApply):
        plan = written_out(change, plan, scenario.parameters)
    return {"steps": {question.alone: question.step for question in questions(scenario, plan)}}


@advice.offers.register
def _questions(today: Schedule, scenario: AgesScenario) -> list[advice.Offer]:
    asked = [
        advice.Offer(q.group, q.label, Change(auto_name=True, steps=(q.step, *q.further)), q.alone)
        for q in questions(scenario, today)
    ]
    asked += islice(_repairs(today, scenario), 1)
    copy = today.programme().model_copy(update={"name": say("Own schedule")})
    return [
        *asked,
        advice.Offer(say("Other"), Schedule.label, copy, say("A full schedule of your own")),
    ]


def _repairs(today: Schedule, scenario: AgesScenario) -> Iterator[advice.Offer]:
    """A fall in coverage with a campaign after it, since a campaign alone asks something else."""
    for card in reversed(scenario.strategies):
        match card:
            case Change(steps=(steps.ShiftCoverage(by=by),)) if by < 0:
                with suppress(CannotApply):
                    plan = written_out(card, today, scenario.parameters)
                    both = Change(auto_name=True, steps=(*card.steps, catch_up(scenario, plan)))
                    label = say("Catch up after the fall")
                    yield advice.Offer(COVERAGE, label, both, label)


@advice.without_each_part.register
def _without_each_step(change: Change) -> list[tuple[str, Strategy]]:
    return [
        (wording_of(step).name, Change(steps=change.steps[:index] + change.steps[index + 1 :]))
        for index, step in enumerate(change.steps * bool(change.steps[1:]))
    ]


def _subject(step: steps.Step) -> tuple[object, ...]:
    """What it acts on. Two steps with one subject are rivals, which nobody would take together."""
    is_campaign = isinstance(step, steps.AddCampaign | steps.ChangeCampaigns | steps.StopCampaigns)
    return ("campaigns",) if is_campaign else (step.do, getattr(step, "dose", None))


@advice.combined.register
def _both_steps(first: Change, second: Strategy, today: Strategy) -> Change | None:
    if not isinstance(second, Change) or {*map(_subject, first.steps)} & {
        *map(_subject, second.steps)
    }:
        return None
    both = (*first.steps, *second.steps)
    return Change(auto_name=True, steps=both) if len(both) <= MAX_STEPS else None

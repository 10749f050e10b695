"""An option's name, which is its steps, and what it does as the subject of a sentence."""

from collections.abc import Sequence
from typing import NamedTuple, get_args

from models.ages.data.age_tables import COHORTS, MONTHS
from models.ages.inputs import steps
from models.ages.inputs.doses import where, youngest_first
from models.ages.inputs.strategies import Change, Schedule
from models.inputs import naming
from models.inputs.document import Strategy
from models.words.amounts import age, age_range, every, months_long, percent, short, years_long
from models.words.messages import joined, listed, say, say_n

_ORDINALS = (
    say("first dose"),
    say("second dose"),
    say("third dose"),
    say("fourth dose"),
)
_MOST_STEPS_NAMED, _MOST_CAMPAIGNS_NAMED = 3, 2


class Wording(NamedTuple):
    name: str
    """As "campaigns 2 years later"."""
    doing: str
    """As "postponing campaigns by 2 years"."""


def nth_dose(number: int) -> str:
    return _ORDINALS[number - 1] if number <= len(_ORDINALS) else say("dose {n}", n=number)


def whom(first: int, last: int) -> str:
    """An age range in months, as briefly as is true to the year."""
    if last == COHORTS - 1 and first >= 2 * MONTHS:
        return say("ages {first} and over", first=first // MONTHS)
    if last % MONTHS != MONTHS - 1 or last == COHORTS - 1:
        return age_range(first, last, COHORTS - 1)
    if first <= MONTHS:
        return say("under-{years}s", years=last // MONTHS + 1)
    return say("ages {first} to {last}", first=first // MONTHS, last=last // MONTHS)


def wording_of(step: steps.Step) -> Wording:
    match step:
        case steps.SetCoverage():
            return _coverage(step)
        case steps.ShiftCoverage():
            return _shift(step)
        case steps.MoveDose():
            values = {"dose": nth_dose(step.dose), "age": age(step.age_months)}
            return Wording(
                say("{dose} at {age}", **values), say("moving the {dose} to {age}", **values)
            )
        case steps.AddDose():
            values = {"share": percent(step.highest_coverage), "age": age(step.age_months)}
            return Wording(
                say("new dose at {age} for {share}", **values),
                say("adding a dose at {age} for {share} of children", **values),
            )
        case steps.RemoveDose():
            dose = nth_dose(step.dose)
            return Wording(say("no {dose}", dose=dose), say("dropping the {dose}", dose=dose))
        case steps.AddCampaign():
            return _new_campaign(step)
        case steps.ProtectAtBirth():
            share = percent(step.coverage)
            return Wording(
                say("{share} protected at birth", share=share),
                say("protecting {share} of babies at birth", share=share),
            )
        case steps.AddRubella(year=None):
            return Wording(say("rubella vaccine"), say("adding rubella vaccine"))
        case steps.AddRubella():
            return Wording(
                say("rubella vaccine from {year}", year=step.year),
                say("adding rubella vaccine in {year}", year=step.year),
            )
        case steps.Postpone():
            return _postponed(step)
        case steps.ChangeCampaigns():
            return _changed_campaigns(step)
        case steps.StopCampaigns(after=None):
            return Wording(say("no more campaigns"), say("holding no more campaigns"))
        case steps.StopCampaigns():
            return Wording(
                say("no campaigns after {year}", year=step.after),
                say("stopping campaigns after {year}", year=step.after),
            )
        case steps.Outreach(of="routine"):
            share = percent(step.outreach)
            return Wording(
                say("{share} routine outreach", share=share),
                say("taking routine doses to the missed ({share} outreach)", share=share),
            )
        case steps.Outreach():
            share = percent(step.outreach)
            return Wording(
                say("{share} campaign outreach", share=share),
                say("taking campaigns to the missed ({share} outreach)", share=share),
            )


def _coverage(step: steps.SetCoverage) -> Wording:
    values = {"dose": nth_dose(step.dose), "share": percent(step.coverage)}
    if not step.ramp_years or step.ramp_years <= 1:
        return Wording(
            say("{dose} {share}", **values), say("taking the {dose} to {share} at once", **values)
        )
    values["time"] = years_long(step.ramp_years)
    return Wording(
        say("{dose} {share} within {time}", **values),
        say("taking the {dose} to {share} within {time}", **values),
    )


def _shift(step: steps.ShiftCoverage) -> Wording:
    points = say_n("{n} point", "{n} points", float(short(100 * abs(step.by))))
    values = {"what": nth_dose(step.dose) if step.dose else say("coverage"), "points": points}
    when = say("from {year}", year=step.year) if step.year else ""
    if step.years and step.year:
        last = step.year + step.years - 1
        when = say("in {year}", year=last if step.years == 1 else f"{step.year}–{last}")
    elif step.years:
        when = say("for {time}", time=years_long(step.years))
    name, doing = (
        say("{what} {points} higher", **values),
        say("raising {what} by {points}", **values),
    )
    if step.by < 0:
        name, doing = (
            say("{what} {points} lower", **values),
            say("a fall of {points} in {what}", **values),
        )
    return Wording(joined([name, when]), joined([doing, when]))


def _new_campaign(step: steps.AddCampaign) -> Wording:
    values = {"whom": whom(step.from_months, step.to_months), "year": step.year}
    if step.every_years:
        values["often"] = every(step.every_years)
        name, doing = (
            say("new campaigns for {whom} {often}", **values),
            say("adding campaigns for {whom} {often}", **values),
        )
    elif step.year:
        name, doing = (
            say("{year} campaign for {whom}", **values),
            say("adding a {year} campaign for {whom}", **values),
        )
    else:
        name, doing = (
            say("a campaign for {whom}", **values),
            say("adding a campaign for {whom}", **values),
        )
    return Wording(joined([name, step.where]), joined([doing, step.where]))


def _campaigns(rounds: str) -> tuple[str, str]:
    """Alone, and within a sentence."""
    if rounds == "next":
        return say("next campaign"), say("the next campaign")
    return say("campaigns"), say("campaigns")


def _postponed(step: steps.Postpone) -> Wording:
    (which, those), time = _campaigns(step.rounds), months_long(abs(step.months))
    if step.months < 0:
        return Wording(
            say("{which} {time} earlier", which=which, time=time),
            say("bringing {which} forward by {time}", which=those, time=time),
        )
    return Wording(
        say("{which} {time} later", which=which, time=time),
        say("postponing {which} by {time}", which=those, time=time),
    )


def _changed_campaigns(step: steps.ChangeCampaigns) -> Wording:
    which, those = _campaigns(step.rounds)
    if [*step.overrides()] == ["coverage"] and step.coverage is not None:
        share = percent(step.coverage)
        return Wording(
            say("{which} at {share}", which=which, share=share),
            say("reaching {share} in {which}", which=those, share=share),
        )
    how = joined(_detail(step, name) for name in step.overrides()) or say("as now")
    return Wording(
        say("{which} {how}", which=which, how=how),
        say("holding {which} {how}", which=those, how=how),
    )


def _detail(step: steps.ChangeCampaigns, name: str) -> str:
    match name, getattr(step, name):
        case "from_months", months:
            return say("from {age}", age=age(months))
        case "to_months", months if months == COHORTS - 1:
            return say("with no upper age")
        case "to_months", months if months % MONTHS == MONTHS - 1 and months > 2 * MONTHS:
            return say("up to age {years}", years=months // MONTHS)
        case "to_months", months:
            return say("up to {age}", age=age(months))
        case "every_years", years:
            return every(years) if years else say("only once")
        case "last_year", year:
            return say("until {year}", year=year) if year else say("with no end")
        case "coverage", share:
            return say("at {share}", share=percent(share))
        case "outreach", share:
            return say("with {share} outreach", share=percent(share))
        case "efficacy", None:
            return say("with the usual efficacy")
        case "efficacy", share:
            return say("with {share} efficacy", share=percent(share))
        case "zero_dose_coverage", None:
            return say("reaching all alike")
        case "zero_dose_coverage", share:
            return say("reaching {share} of the unvaccinated", share=percent(share))
        case _, None:
            return (
                ""
                if step.places
                or step.place_share
                or (name == "places" and "place_share" in step.cleared)
                else say("everywhere")
            )
    return say("only {where}", where=where(step.places, step.place_share))


@naming.describe.register
def _by_steps(change: Change, today: Strategy | None = None) -> str:
    names = [wording_of(step).name for step in change.steps]
    if len(names) > _MOST_STEPS_NAMED:
        rest = len(names) - _MOST_STEPS_NAMED + 1
        names[_MOST_STEPS_NAMED - 1 :] = [say_n("{n} other change", "{n} other changes", rest)]
    return listed(names) if names else say("same as today")


def _subject(taken: Sequence[steps.Step]) -> str:
    if len(taken) != 2:
        return wording_of(taken[0]).doing if len(taken) == 1 else ""
    return say(
        "{first}, with {second},",
        first=wording_of(taken[0]).doing,
        second=wording_of(taken[1]).name,
    )


@naming.doing.register
def _as_a_subject(change: Change) -> str:
    return _subject(change.steps) if naming.follows_settings(change) else ""


@naming.adding.register
def _further_steps(change: Change, other: Strategy) -> str:
    is_extension = isinstance(other, Change) and change.steps[: len(other.steps)] == other.steps
    return (
        _subject(change.steps[len(other.steps) :])
        if is_extension and isinstance(other, Change)
        else ""
    )


@naming.adding.register
def _further_campaigns(schedule: Schedule, other: Strategy) -> str:
    if not (
        isinstance(other, Schedule)
        and schedule.routine == other.routine
        and set(schedule.campaigns) > set(other.campaigns)
    ):
        return ""
    first, *rest = (c for c in schedule.campaigns if c not in other.campaigns)
    return say("adding campaigns") if rest else wording_of(steps.AddCampaign(**dict(first))).doing


@naming.follows_settings.register
def _unless_typed(change: Change) -> bool:
    return change.auto_name or not change.name.strip()


@naming.describe.register
def _by_contents(schedule: Schedule, today: Strategy | None = None) -> str:
    doses = [dose for dose in youngest_first(schedule.routine) if dose.highest_coverage]
    parts: list[str] = [say("routine {dose}", dose=doses[0].in_words())] if len(doses) == 1 else []
    if doses[1:]:
        parts.append(
            say("doses of {shares}", shares=joined((percent(d.last_coverage) for d in doses), "/"))
        )
    if len(schedule.campaigns) > _MOST_CAMPAIGNS_NAMED:
        parts.append(say_n("{n} campaign", "{n} campaigns", len(schedule.campaigns)))
    for campaign in schedule.campaigns * (len(schedule.campaigns) <= _MOST_CAMPAIGNS_NAMED):
        values = {"whom": whom(campaign.from_months, campaign.to_months), "year": campaign.year}
        if campaign.every_years:
            parts.append(
                say("campaigns for {whom} {often}", often=every(campaign.every_years), **values)
            )
        else:
            parts.append(say("{year} campaign for {whom}", **values))
    parts += [say("protection at birth")] * bool(schedule.birth_protection)
    return listed(parts) if parts else say("no vaccination")


@naming.follows_settings.register
def _as_stored(schedule: Schedule) -> bool:
    """A name that was stored with it is as good as typed."""
    return schedule.auto_name and not schedule.name


for _kind in get_args(steps.Step):
    naming.row_in_words.register(_kind, lambda step: wording_of(step).name)

"""Asking whether the campaigns that were assumed were held, and will go on."""

import json
from dataclasses import replace
from typing import Any

from pydantic import Field

from models.ages.country.programme import (
    list_ends,
    resuggested,
    today_of,
    with_past_campaigns,
    with_today,
)
from models.ages.inputs.doses import Campaign, youngest_first
from models.ages.inputs.past_programme import MAX_PAST_CAMPAIGNS
from models.ages.inputs.scenario import AgesScenario
from models.family.history import Unconfirmed
from models.family.revisions import Revision
from models.inputs.fields import Frozen, quantities
from models.inputs.problems import InputError
from models.inputs.validation import validate
from models.words.amounts import every
from models.words.messages import joined, listed, say, say_n

_ASKED = ("year", "every_years", "from_months", "to_months")
_FOLLOW_UP = {"month": 10, "every_years": 3, "from_months": 9, "to_months": 59, "coverage": 0.85}


class _Reply(Frozen):
    held: tuple[int, ...] = Field(max_length=MAX_PAST_CAMPAIGNS)
    """Indices among the rounds that were asked about."""
    going_on: dict[str, Any] | None


def assumed_series(scenario: AgesScenario) -> list[Campaign]:
    """Past campaigns that repeat from after the end of the list that was read."""
    end = None if scenario.confirmed else list_ends(scenario)
    return [
        c for c in scenario.parameters.history.campaigns if end and c.every_years and c.year > end
    ]


def assumed_rounds(scenario: AgesScenario) -> list[Campaign]:
    start = scenario.start_year
    return [c.once_in(year) for c in assumed_series(scenario) for year in c.years_before(start)]


def _planned(scenario: AgesScenario) -> list[Campaign]:
    return [campaign for reading in scenario.read_from for campaign in reading.planned]


def _regular(scenario: AgesScenario) -> Campaign | None:
    return next((c for c in today_of(scenario).campaigns if c.every_years), None)


def _usual(scenario: AgesScenario) -> Campaign:
    return _regular(scenario) or Campaign(year=scenario.start_year, **_FOLLOW_UP)


def unconfirmed(scenario: AgesScenario) -> Unconfirmed | None:
    assumed, planned, regular = assumed_rounds(scenario), _planned(scenario), _regular(scenario)
    if (
        scenario.confirmed
        or not (end := list_ends(scenario))
        or not (assumed or planned or regular)
    ):
        return None
    years = listed([str(campaign.year) for campaign in assumed])
    if assumed:
        doubt = say_n(
            "It assumes a campaign in {years} that nobody has confirmed.",
            "It assumes campaigns in {years} that nobody has confirmed.",
            len(assumed),
            years=years,
        )
    elif regular:
        doubt = say(
            "It assumes that campaigns go on {often}, which nobody has confirmed.",
            often=every(regular.every_years or 1),
        )
    else:
        doubt = say(
            "It leaves out campaigns that WHO lists as planned, and nobody has confirmed that."
        )
    doses = [
        dose.in_words()
        for dose in youngest_first(today_of(scenario).routine)
        if dose.highest_coverage
    ]
    summary = [
        say("Routine doses: {doses}.", doses=listed(doses))
        if doses
        else say("There is no routine dose."),
        say(
            "WHO’s list of campaigns ends in {year}. Tick those that were held since, or will be.",
            year=end,
        )
        if assumed or planned
        else "",
    ]
    rounds = [(say("Assumed: {campaign}", campaign=c.in_words()), True) for c in assumed]
    rounds += [
        (say("Planned, by WHO’s list: {campaign}", campaign=c.in_words()), False) for c in planned
    ]
    usual, declared = _usual(scenario), quantities(Campaign)
    labels = {"year": say("Next round in")}
    fields = [
        (
            name,
            replace(declared[name], label=labels.get(name, declared[name].label), null_means=""),
            getattr(usual, name),
        )
        for name in _ASKED
    ]
    return Unconfirmed(doubt, joined(summary), rounds, bool(regular), fields)


def confirmed(scenario: AgesScenario, written: str) -> Revision:
    try:
        reply = validate(_Reply, json.loads(written))
    except (json.JSONDecodeError, RecursionError):
        raise InputError(say("The confirmation could not be read; try again.")) from None
    asked, start = [*assumed_rounds(scenario), *_planned(scenario)], scenario.start_year
    held = [campaign for index, campaign in enumerate(asked) if index in reply.held]
    series, regular = assumed_series(scenario), _regular(scenario)
    past = [c for c in scenario.parameters.history.campaigns if c not in series]
    to_come = [c for c in today_of(scenario).campaigns if c is not regular]
    to_come += [campaign for campaign in held if campaign.year >= start]
    if reply.going_on is not None:
        settings = {name: value for name, value in reply.going_on.items() if name in _ASKED}
        to_come.insert(0, validate(Campaign, dict(_usual(scenario)) | settings))
        if to_come[0].year < start:
            raise InputError(say("The next round must be in {year} or later.", year=start))
    done = with_past_campaigns(scenario, [*past, *(c for c in held if c.year < start)])
    done = with_today(done.model_copy(update={"confirmed": True}), campaigns=tuple(to_come))
    return Revision(resuggested(done).document(), say("Today’s programme is confirmed."), "compare")

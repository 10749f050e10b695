"""What a country's past implies for today's programme, which follows it until it is edited."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise
from statistics import median, median_low
from typing import Any

from models.ages.data.age_tables import MONTHS
from models.ages.inputs.demography import people_at
from models.ages.inputs.doses import MAX_CAMPAIGNS, Campaign
from models.ages.inputs.past_programme import History
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.ages.options.questions import suggestions
from models.ages.presets import PRESETS
from models.inputs.document import Strategy
from models.inputs.naming import with_names
from models.inputs.problems import refusal
from models.inputs.validation import validate
from models.words.messages import say

CAMPAIGNS = "Campaigns"
"""The part of `read_from` that says when the list of them ends."""

_HABIT_YEARS, _FEWEST_ROUNDS, _LONGEST_INTERVAL = 20, 3, 6


def _is_wide(campaign: Campaign) -> bool:
    return campaign.coverage >= 0.5 and campaign.from_months <= 24 and campaign.to_months >= 35


def _date(campaign: Campaign) -> float:
    return campaign.year + (campaign.month - 1) / MONTHS


def next_regular_campaign(campaigns: Sequence[Campaign], until: int) -> Campaign | None:
    """From the first round due after `until`, if wide ones were held regularly up to then."""
    wide = sorted((c for c in campaigns if _is_wide(c) and c.year <= until), key=_date)
    rounds: list[Campaign] = []
    for campaign in wide:
        is_apart = not rounds or _date(campaign) - _date(rounds[-1]) >= 1
        if is_apart and campaign.year > until - _HABIT_YEARS:
            rounds.append(campaign)
    if len(rounds) < _FEWEST_ROUNDS:
        return None
    interval = round(median(_date(b) - _date(a) for a, b in pairwise(rounds)))
    if interval > _LONGEST_INTERVAL or until - wide[-1].year >= 2 * interval:
        return None
    return Campaign(
        year=max(wide[-1].year + interval, until + 1),
        month=wide[-1].month,
        every_years=interval,
        from_months=median_low(c.from_months for c in rounds),
        to_months=median_low(c.to_months for c in rounds),
        coverage=round(median(c.coverage for c in rounds), 2),
    )


def list_ends(scenario: AgesScenario) -> int | None:
    """The last year of the list of campaigns that was read."""
    return next((r.until for r in scenario.read_from if r.part == CAMPAIGNS), None)


def campaigns_going_on(scenario: AgesScenario) -> tuple[Campaign, ...]:
    past, start = scenario.parameters.history.campaigns, scenario.start_year
    going_on = [own for c in past if c.year < start and (own := c.from_year(start))]
    if not going_on and (
        due := next_regular_campaign(past, min(start - 1, list_ends(scenario) or start))
    ):
        going_on = [due.model_copy(update={"year": max(due.year, start)})]
    return tuple(going_on[:MAX_CAMPAIGNS])


def today_of(scenario: AgesScenario) -> Schedule:
    return scenario.current or Schedule.implied_by(scenario.parameters)


def with_today(scenario: AgesScenario, **changes: Any) -> AgesScenario:
    """`current` stays null for last year's routine doses, which are the baseline anyway."""
    today = today_of(scenario).model_copy(update=changes)
    is_implied = today == Schedule.implied_by(scenario.parameters)
    return scenario.model_copy(update={"current": None if is_implied else today})


def following(before: AgesScenario, after: AgesScenario) -> AgesScenario:
    """`after`, with each part of today's programme that was the past's doing made afresh."""
    today, changes = today_of(before), dict[str, Any]()
    if today.routine == Schedule.implied_by(before.parameters).routine:
        changes["routine"] = Schedule.implied_by(after.parameters).routine
    if today.campaigns == campaigns_going_on(before) and not after.confirmed:
        changes["campaigns"] = campaigns_going_on(after)
    return with_today(after, **changes)


def resuggested(scenario: AgesScenario) -> AgesScenario:
    """While the user has asked nothing, the suggestions suit the programme as it now is."""
    cards = scenario.strategies
    is_ours = all(card.is_suggested for card in cards) or _programmes(cards) in _examples_cards()
    if not (cards and is_ours):
        return scenario
    return with_names(scenario.model_copy(update={"strategies": suggestions(scenario)}))


def _programmes(cards: Iterable[Strategy]) -> list[Strategy]:
    return [card.programme() for card in cards]


@cache
def _examples_cards() -> list[list[Strategy]]:
    """Those of the superseded examples, which are full schedules."""
    unlisted = (preset.document["strategies"] for preset in PRESETS if not preset.listed)
    return [_programmes(Schedule(**card) for card in cards) for cards in unlisted]


def with_past_campaigns(scenario: AgesScenario, campaigns: Sequence[Campaign]) -> AgesScenario:
    history = validate(History, dict(scenario.parameters.history) | {"campaigns": campaigns})
    parameters = scenario.parameters.model_copy(update={"history": history})
    return scenario.model_copy(update={"parameters": parameters})


def starting_in(scenario: AgesScenario, year: Any) -> AgesScenario:
    """Rounds that the new start passes over change sides, so that none is lost."""
    moved = validate(AgesScenario, scenario.document() | {"start_year": year})
    old, new = scenario.start_year, moved.start_year
    past, held = [*scenario.parameters.history.campaigns], [*today_of(scenario).campaigns]
    held = [own for c in held if (own := c.from_year(old))]
    given = {c.once_in(year) for c in past for year in c.years_before(new)}
    for campaign in held:
        rounds = (campaign.once_in(year) for year in campaign.years_before(new))
        past += (_as_past(scenario, own) for own in rounds if own not in given)
    for campaign in (
        own for c in scenario.parameters.history.campaigns if (own := c.from_year(new))
    ):
        if campaign.year >= old:
            continue
        if (rest := campaign.from_year(old)) in held:
            held[held.index(rest)] = campaign
        else:
            held += (campaign.once_in(year) for year in campaign.years_before(old))
    held = [own for c in held if (own := c.from_year(new))]
    if len(held) > MAX_CAMPAIGNS:
        reason = say(
            "Today’s programme would have more than {most} campaigns; choose a later first year.",
            most=MAX_CAMPAIGNS,
        )
        raise refusal("start_year", reason)
    if round(scenario.population) == round(people_at(scenario.parameters.pyramids, old).sum()):
        people = float(round(people_at(scenario.parameters.pyramids, new).sum()))
        moved = moved.model_copy(update={"population": people})
    return with_today(following(scenario, with_past_campaigns(moved, past)), campaigns=tuple(held))


def _as_past(scenario: AgesScenario, campaign: Campaign) -> Campaign:
    """The past has no outreach and no places."""
    places = scenario.parameters.places
    share = places.share_in(campaign.target) if places else 1
    everywhere = {"coverage": share * campaign.coverage, "places": None, "place_share": None}
    return campaign.model_copy(update=everywhere | {"outreach": 0.0})

"""The view of the next campaign."""

from dataclasses import replace
from functools import partial
from typing import Any

from app.display.panels import Button, Form, Panel, Verdict
from app.views.answer.deadline import on_the_deadline
from app.views.economics.forms import price_controls, price_source
from app.views.screen import Screen
from app.views.trust import has_failed
from models.family.cohorts import FollowsCohorts
from models.family.money.doses import is_itemised
from models.inputs.economics import CAMPAIGN_ITEMS
from models.words.messages import say

_ITEMISE = Button(say("Itemise vaccine, syringes and operations"), {"revise": {"key": "itemise"}})
_WORD = Button(say("Word plan"), {"download": "plan"}, is_primary=True)
_PRICES = Form("campaign-prices", say("The campaign’s prices"))


def _on_time(screen: Screen, family: FollowsCohorts[Any, Any]) -> list[Button]:
    found = family.deadline(screen.comparison)
    card = found and found.on_time
    cards = (getattr(own, "steps", None) for own in screen.scenario.strategies)
    if not card or card.steps in cards:
        return []
    return [Button(say("Plan it for that date"), {"add": card.model_dump(mode="json")})]


def campaign_view(screen: Screen) -> list[Panel]:
    family, comparison = screen.family, screen.comparison
    if not (isinstance(family, FollowsCohorts) and (said := on_the_deadline(comparison))):
        return [Panel(Verdict(say("A campaign is planned here for measles only."), key="deadline"))]
    caption = say(
        "One birth cohort is the usual rule of thumb. The date is that of the middle run, with "
        "no further campaign; the cost is half that of moving every round by a year."
    )
    headline = said[0]
    if comparison.check and has_failed(comparison.check):
        headline = say("In a model that fails its check: {headline}", headline=headline)
    is_split = is_itemised(vars(comparison.economics))
    buttons = [*_on_time(screen, family), _WORD] + [_ITEMISE] * (not is_split)
    names = [*CAMPAIGN_ITEMS * is_split, "funder_share"]
    return [
        Panel(Verdict(headline, caption, remarks=said[1:], key="deadline"), buttons),
        *screen.with_choices(partial(family.next_campaign, comparison)),
        Panel(replace(_PRICES, caption=price_source(screen)), price_controls(screen, names)),
    ]

"""Where the susceptible live, and where a campaign goes."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from models.ages.data.provinces import provinces_of
from models.ages.inputs.doses import Campaign
from models.ages.inputs.places import Places
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.steps import AddCampaign, ChangeCampaigns, Step
from models.ages.inputs.strategies import Change, Schedule
from models.ages.options.questions import in_lowest_places
from models.ages.options.starters import LOWEST_SHARE
from models.ages.shown.targeting import benefit_of_targeting
from models.ages.targeting import SHIFT, Compared, targeted_campaigns, unsteady
from models.family.base import Chooser
from models.family.exhibits import Column, Destination, Edit, Exhibit, Invitation, PlaceMap, Prose
from models.family.results import Entry
from models.inputs.fields import quantities
from models.inputs.naming import row_in_words
from models.inputs.wording import mention
from models.words.amounts import percent
from models.words.messages import capitalised, joined, say

INVITATION = Invitation(
    "add-places",
    "places",
    "With coverage by province or district, this view maps the gaps and targets a campaign.",
    "Add places",
)

_OVER_ALL = "Coverage over 100% comes from a tally of doses. A survey ranks places better."
_NO_PAST = (
    "Nobody has been vaccinated in this model yet, so all places start alike: their coverage only "
    "ranks them. Give the country’s own coverage under The past."
)


def by_place(comparison: Compared, places: Places, choose: Chooser) -> Iterator[Exhibit]:
    low, high = places.lowest_first[[0, -1]]
    headline = (
        f"Coverage runs from {percent(places.coverage[low])} in {places.names[low]} to "
        f"{percent(places.coverage[high])} in {places.names[high]}."
    )
    parameters = comparison.scenario.parameters
    has_past = parameters.history.routine or parameters.susceptible_now
    cautions = [_NO_PAST] * (not has_past) + [_OVER_ALL] * (places.coverage[high] > 1)
    yield Prose("where", "", "", " ".join(cautions), headline=headline)
    if not (found := place_map(comparison, choose)):
        return
    yield found
    if found.destination:
        own = str(found.owner)
        yield from benefit_of_targeting(
            comparison, lambda key, label, names: own if own in names else next(iter(names))
        )


def place_map(comparison: Compared, choose: Chooser) -> PlaceMap | None:
    parameters = comparison.scenario.parameters
    if not (places := parameters.places):
        return None
    entry = _chosen_card(comparison, choose)
    destination = _destination(comparison, entry, places, choose) if entry else None
    columns = _columns(comparison, places, entry)
    coloured = choose("colour", "Colour and rank by", {k: c.label for k, (c, _) in columns.items()})
    caption = "This shows where the gaps are, not where the next outbreak will be."
    if entry:
        averted = say(
            "Harm averted is that of {option}, against {reference}.",
            option=mention(entry.name),
            reference=mention(comparison.baseline.name),
        )
        caption = joined([caption, averted])
    if destination and destination.unsteady:
        caption += (
            f" A place marked ± would join or leave the campaign if its coverage were "
            f"{100 * SHIFT:g} points different."
        )
    provinces = provinces_of(parameters.country) if parameters.country else ()
    return PlaceMap(
        "places",
        "Where the gaps are",
        caption,
        places.names,
        list(columns.values()),
        list(columns).index(coloured),
        is_low_first=coloured == "coverage",
        centres={p.name: (p.longitude, p.latitude) for p in provinces},
        owner=entry.owner if entry else None,
        destination=destination,
        offers=_offers(comparison, places, destination),
    )


def _chosen_card(comparison: Compared, choose: Chooser) -> Entry[Schedule] | None:
    cards = sorted(
        (entry for entry in comparison.strategies if entry.owner),
        key=lambda e: (not targeted_campaigns(e.strategy), not e.strategy.campaigns),
    )
    names = {str(entry.owner): entry.name for entry in cards}
    return cards[list(names).index(choose("focus", "Strategy", names))] if cards else None


def _own_campaigns(comparison: Compared, card: Schedule | Change) -> dict[str, Any]:
    """By path within the card. Sending one of today's to some places would end it in the rest."""
    if isinstance(card, Schedule):
        today = comparison.today.strategy.campaigns
        return {f"campaigns.{k}": c for k, c in enumerate(card.campaigns) if c not in today}
    return {
        f"steps.{k}": step
        for k, step in enumerate(card.steps)
        if isinstance(step, AddCampaign)
        or (isinstance(step, ChangeCampaigns) and (step.places or step.place_share))
    }


def _destination(
    comparison: Compared, entry: Entry[Schedule], places: Places, choose: Chooser
) -> Destination | None:
    if not (campaigns := _own_campaigns(comparison, entry.card)):
        return None
    rows = sorted(campaigns.items(), key=lambda row: not (row[1].places or row[1].place_share))
    labels = {within: capitalised(row_in_words(row)) for within, row in rows}
    row = choose("campaign", "Campaign", labels) if len(labels) > 1 else rows[0][0]
    campaign, path = campaigns[row], f"strategies.{entry.owner - 1}.{row}"
    share, target = campaign.place_share, campaign.places or campaign.place_share
    return Destination(
        f"{path}.places",
        f"{path}.place_share",
        quantities(Campaign)["place_share"],
        np.flatnonzero(places.chosen(target)).tolist() if target else [],
        np.flatnonzero(unsteady(places, share)).tolist() if share else [],
        {"focus": str(entry.owner), "campaign": row},
    )


def _columns(
    comparison: Compared, places: Places, entry: Entry[Schedule] | None
) -> dict[str, tuple[Column, ArrayLike]]:
    before = comparison.baseline.run.extras
    columns: dict[str, tuple[Column, ArrayLike]] = {
        "coverage": (Column("Coverage", display="percent", digits=3), places.coverage)
    }
    if susceptible := before["susceptible_by_place"]:
        label = "Susceptible under-fives"
        columns["susceptible"] = Column(label, "At the start.", "percent", digits=3), susceptible
    for harm in ("infections", "deaths", "congenital"):
        if entry and harm in comparison.outcomes and before.get(f"{harm}_by_place"):
            change = np.subtract(before[f"{harm}_by_place"], entry.run.extras[f"{harm}_by_place"])
            column = Column(
                capitalised(f"{comparison.outcomes[harm]} averted"), display="whole", digits=3
            )
            columns[harm] = column, np.round(comparison.people * change) + 0.0
    return columns


def _offers(comparison: Compared, places: Places, shown: Destination | None) -> Mapping[str, Edit]:
    """Cards of their own, so that a national campaign stays to compare with."""
    scenario, today = comparison.scenario, comparison.today.strategy
    assert isinstance(scenario, AgesScenario)
    if shown and shown.chosen:
        return {}
    steps: dict[str, Step] = {
        say("Add a campaign in the lowest {places}", places=places.noun): in_lowest_places(
            scenario, today
        )
    }
    if today.campaigns:
        narrowed = ChangeCampaigns(place_share=LOWEST_SHARE)
        steps[say("Keep today’s campaigns to the lowest {places}", places=places.noun)] = narrowed
    cards = {label: Change(auto_name=True, steps=(step,)) for label, step in steps.items()}
    return {label: {"add": card.model_dump(mode="json")} for label, card in cards.items()}

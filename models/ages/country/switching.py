"""Changing a scenario's country, disease or past, and what must go or follow with it."""

import json
from typing import Any

from models.ages.country.assumptions import holds_own_account
from models.ages.country.by_place.targets import drop_places
from models.ages.country.names import in_a_sentence
from models.ages.country.programme import (
    CAMPAIGNS,
    following,
    resuggested,
)
from models.ages.country.starting import (
    disease_chosen,
    from_a_neighbour,
    likely_disease,
    prices_for,
    profile_ranges,
    ranked_on,
    title_of,
)
from models.ages.country.who.accounts import DOSES
from models.ages.data.countries import WITHOUT_DATA, advice_on, countries
from models.ages.data.diseases import DISEASES, profile
from models.ages.data.prices import (
    LEVELS,
    campaign_items,
    further_prices,
    level_of,
    level_prices,
)
from models.ages.inputs.evidence import MATCHING
from models.ages.inputs.rubella import BOTH
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.ages.options.questions import suggestions
from models.family.history import HISTORY_PATH
from models.family.money.doses import is_itemised
from models.family.revisions import Revision
from models.inputs.economics import UNPRICED, Economics
from models.inputs.problems import InputError, refusal
from models.inputs.validation import validate
from models.inputs.wording import shown, suggestion
from models.words.messages import say

ANOTHER = "another"
"""Stands in the list for the countries that the data lack."""

_HARMS = {"deaths": "fatality", "severe": "severe"}
_OBSERVED = {"observed_deaths": None, "observed_severe": None}


def rankable(document: dict[str, Any]) -> dict[str, Any]:
    table = _HARMS.get(document["rank_by"])
    is_counted = not table or document["parameters"].get(table)
    return document if is_counted else document | {"rank_by": "infections"}


def to_country(scenario: AgesScenario, code: str) -> Revision:
    if code == ANOTHER:
        raise InputError(f"Nothing was changed. {WITHOUT_DATA}")
    if standing_in := from_a_neighbour(code, disease_chosen(scenario.parameters)):
        asked = tuple(card for card in scenario.strategies if not card.is_suggested)
        started, said = standing_in
        cards = {"strategies": asked} if asked else {}
        return Revision(started.model_copy(update=cards).document(), said, "history", True)
    if code not in countries():
        raise InputError(f"Nothing was changed. {advice_on(code)}")
    p, document = scenario.parameters, scenario.document()
    name, before = countries()[code].name, countries()[p.country].name if p.country else ""
    del (
        document["population"],
        document["parameters"]["pyramids"],
        document["parameters"]["contacts"],
    )
    document["parameters"]["country"] = code
    replaced = f", in place of your own {' and '.join(own)}" if (own := p.own_figures()) else ""
    said = f"The population and contacts are now those of {in_a_sentence(code)}{replaced}."
    if p.disease:
        said += " The disease is back at its usual settings."
        document = _with_profile(scenario, document, disease_chosen(p))
        said += _reprice(scenario, document)
    else:
        said += " Deaths per infection are unchanged." * bool(p.fatality)
        document["title"] = scenario.title.replace(before, name)[:120] if before else scenario.title
    if p.places:
        said += f" The table of {p.places.noun} was dropped.{drop_places(document)}"
    if p.history.country == code:
        return Revision(document, said)
    return _without_past(
        scenario, document, said, in_a_sentence(p.country) if p.country else "another place"
    )


def to_disease(scenario: AgesScenario, key: str) -> Revision:
    if key not in (*DISEASES, BOTH):
        raise refusal("disease", f"{shown(key)} is not known. {suggestion(key, DISEASES)}")
    document, old = (
        _with_profile(scenario, scenario.document(), key),
        disease_chosen(scenario.parameters),
    )
    said = f"The settings and risks are now those of the {title_of(None, key).lower()} profile."
    said += _reprice(scenario, document)
    if old == key:
        unmatched = [r for r in document["read_from"] if r["part"] != MATCHING]
        kept = {"title": scenario.title, "rank_by": scenario.rank_by, "read_from": unmatched}
        return Revision(rankable(document | kept), said)
    return _without_past(scenario, document, said, scenario.parameters.disease or "another disease")


def parsed(path: str, written: str) -> Any:
    try:
        return json.loads(written)
    except (ValueError, RecursionError):
        raise refusal(path, say("it is not valid JSON.")) from None


def to_history(scenario: AgesScenario, written: str) -> Revision:
    document = scenario.document()
    document["parameters"]["history"] = parsed(HISTORY_PATH, written)
    if holds_own_account(scenario):
        kept = (
            r | {"assumed": []} if r["part"] in (*DOSES, CAMPAIGNS) else r
            for r in document["read_from"]
        )
        document["read_from"] = [*kept]
    after = following(scenario, validate(AgesScenario, document))
    is_as_suggested = [c.programme() for c in scenario.strategies] == [
        c.programme() for c in suggestions(scenario)
    ]
    return Revision((resuggested(after) if is_as_suggested else after).document(), "")


def _with_profile(scenario: AgesScenario, document: dict[str, Any], disease: str) -> dict[str, Any]:
    """A typed title and ranges for prices stay, since those are the user's own."""
    code, before = document["parameters"]["country"], document["uncertainty"] or {"inputs": []}
    was = scenario.parameters
    is_same = was.rubella and code == was.country
    kept = document["parameters"]["rubella"] if is_same else {}
    own = {name: value for name, value in kept.items() if name not in ("r0", "efficacy")}
    document["parameters"] |= profile("measles" if disease == BOTH else disease, code)
    document["parameters"]["rubella"] = own if disease == BOTH else None
    for card in filter(None, [document["current"], *document["strategies"]]):
        card |= {"rubella_from": None} if disease != BOTH and "rubella_from" in card else {}
    profiled = validate(AgesScenario, document | {"uncertainty": None})
    ranges = profile_ranges(profiled).model_dump(mode="json")
    ranges["inputs"] += [u for u in before["inputs"] if not u["path"].startswith("parameters.")]
    title = scenario.title
    if not title or title == title_of(was.country, disease_chosen(was)):
        title = title_of(code, disease)
    return document | {
        "uncertainty": ranges,
        "title": title,
        "rank_by": ranked_on(profiled.parameters),
    }


def _reprice(scenario: AgesScenario, document: dict[str, Any]) -> str:
    """Gives the document its profile's prices, unless the user has set any. Says if they stay."""
    p, own, now = scenario.parameters, document["economics"], document["parameters"]
    if own and not (p.disease and level_of(DISEASES[p.disease].vaccine, scenario.economics)):
        return " Your prices are unchanged: check them under Economics."
    if now["country"]:
        disease = BOTH if now["rubella"] is not None else now["disease"]
        prices = {"cost_per_rubella": 0.0} | prices_for(
            disease, now["country"], bool(own and is_itemised(own))
        )
        typed = {source.path.removeprefix("economics.") for source in scenario.sources}
        usual = {name: value for name, value in prices.items() if name not in typed}
        income = {"gdp_per_head": None} if now["country"] != p.country else {}
        document["economics"] = Economics(**(own or {}) | usual | income).model_dump(mode="json")
    return ""


def to_prices(scenario: AgesScenario, level: str) -> Revision:
    if level not in LEVELS:
        raise refusal("prices", f"{shown(level)} is not known. {suggestion(level, LEVELS)}")
    prices = level_prices(DISEASES[likely_disease(scenario.parameters)].vaccine, level)
    is_split = is_itemised(vars(scenario.economics or UNPRICED))
    vaccine = DISEASES[likely_disease(scenario.parameters)].vaccine
    prices |= further_prices(vaccine, level, is_split, bool(scenario.parameters.rubella))
    economics = (scenario.economics or UNPRICED).model_copy(update=prices | {"currency": "USD"})
    return Revision(scenario.model_copy(update={"economics": economics}).document(), "")


def itemised(scenario: AgesScenario) -> Revision:
    vaccine, prices = DISEASES[likely_disease(scenario.parameters)].vaccine, scenario.economics
    items = campaign_items(vaccine, level_of(vaccine, prices) or "low")
    economics = (prices or UNPRICED).model_copy(update=items)
    said = say("Campaigns are now priced item by item. Check the prices, which are below.")
    return Revision(scenario.model_copy(update={"economics": economics}).document(), said)


def _without_past(
    scenario: AgesScenario, document: dict[str, Any], said: str, whose: str
) -> Revision:
    """Drops what was measured or given under another country or disease, and says so."""
    p = scenario.parameters
    held = {
        "past programme": p.history.routine or p.history.campaigns or scenario.current,
        "reported cases": scenario.reported,
        "serosurvey": p.susceptible_now,
    }
    document["parameters"] |= {"history": {}, "susceptible_now": None, **_OBSERVED}
    document |= {
        "current": None,
        "fitted": None,
        "reported": None,
        "read_from": [],
        "confirmed": False,
    }
    document["sources"] = [s for s in document["sources"] if not s["path"].startswith(HISTORY_PATH)]
    if dropped := " and ".join(name for name, is_held in held.items() if is_held):
        said += f" Dropped, as it belonged to {whose}: the {dropped}."
    if any(isinstance(card, Schedule) for card in scenario.strategies):
        said += " Full schedules are unchanged: check their doses and campaigns."
    return Revision(
        resuggested(validate(AgesScenario, rankable(document))).document(), said, "history", True
    )

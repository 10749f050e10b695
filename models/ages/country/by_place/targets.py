"""What becomes of targeted campaigns when the places change."""

from typing import Any

from models.ages.inputs.places import Places
from models.tables.guesses import listing
from models.tables.name_matching import match_names


def _campaigns(document: dict[str, Any]) -> list[dict[str, Any]]:
    cards = filter(None, [document["current"], *document["strategies"]])
    return [row for card in cards for row in card.get("campaigns", card.get("steps", ()))]


def retarget(document: dict[str, Any], old: Places, names: list[str]) -> list[str]:
    """Gives the document's campaigns the new names of their places, and warns of any lost."""
    named = [campaign for campaign in _campaigns(document) if campaign.get("places")]
    if not named:
        return []
    now = {old.names[k]: names[new] for k, new in match_names(old.names, names).pairs.items()}
    lost = dict.fromkeys(n for campaign in named for n in campaign["places"] if n not in now)
    warnings = [f"Campaigns no longer go to {listing(list(lost))}, which this table lacks."]
    for campaign in named:
        before = tuple(campaign["places"])
        campaign["places"] = [now[name] for name in before if name in now] or None
        if not campaign["places"]:
            campaign["place_share"] = max(old.share_in(before), 1e-9)
            warnings[1:] = [
                "A campaign with none of its places left goes to the same share of the people, "
                "where coverage is lowest."
            ]
    return warnings if lost else []


def drop_places(document: dict[str, Any]) -> str:
    """Takes them and every target from the document. Says so, if there was a target."""
    if (
        part := (document["parameters"]["places"] or {}).get("part")
        if "population" in document
        else None
    ):
        document["population"] = round(document["population"] / part)
    document["parameters"]["places"] = None
    # A step keeps its target, and says that it cannot apply until there are places again.
    aimed = [c for c in _campaigns(document) if "do" not in c and (c["places"] or c["place_share"])]
    for campaign in aimed:
        campaign |= {"places": None, "place_share": None}
    if ranges := document["uncertainty"]:
        ranges["inputs"] = [u for u in ranges["inputs"] if not u["path"].endswith(".place_share")]
    return " Campaigns that went to some of them now go everywhere." * bool(aimed)

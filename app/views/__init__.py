"""The views of a family's page. Each turns a scenario into panels, for any family."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

from app.display.panels import Panel
from app.views.campaign import campaign_view
from app.views.chance import chance_view
from app.views.compare import compare_view
from app.views.data import data_view
from app.views.dynamics import dynamics_view
from app.views.economics import economics_view
from app.views.explore import explore_view
from app.views.history import history_view
from app.views.places import with_maps
from app.views.screen import Screen
from models.family.base import Family
from models.family.capabilities import CountsPeople, Fittable
from models.family.cohorts import FollowsCohorts
from models.family.history import HasHistory
from models.family.stochastic import Stochastic
from models.inputs.problems import InputError
from models.inputs.wording import shown, suggestion
from models.words.messages import say


class View(NamedTuple):
    label: str
    panels: Callable[[Screen], list[Panel]]
    needs: type = Family
    """The capability without which a family does not offer it."""
    tab_needs: type = Family
    """That without which it has no tab, and only explains itself to an old link."""


VIEWS = {
    "compare": View("Compare", compare_view),
    "campaign": View(say("Next campaign"), campaign_view, FollowsCohorts),
    "history": View("The past", history_view, HasHistory),
    "dynamics": View("Dynamics", dynamics_view),
    "chance": View("Chance", chance_view, tab_needs=Stochastic),
    "explore": View("Explore", explore_view),
    "economics": View("Economics", economics_view, tab_needs=CountsPeople),
    "data": View("Data", data_view, Fittable),
    "model": View("Model", lambda screen: screen.family_panels("model")),
}
_MOST_TABS = 6
_FIRST_UNDER_MORE = ("model", "data", "dynamics", "explore", "chance")


def views_of(family: Family[Any, Any]) -> dict[str, View]:
    """A family's own come straight after Compare."""
    own = {key: View(label, partial(_own_view, key)) for key, label in family.own_views.items()}
    shared = {key: view for key, view in VIEWS.items() if isinstance(family, view.needs)}
    return {"compare": shared["compare"]} | own | shared


def tabs_of(family: Family[Any, Any]) -> list[dict[str, str]]:
    """Each view and its place: a `tab`, under `more`, or `unlisted`."""
    views = views_of(family)
    listed = [key for key, view in views.items() if isinstance(family, view.tab_needs)]
    places = dict.fromkeys(listed, "tab")
    if len(listed) > _MOST_TABS:
        spare = [key for key in _FIRST_UNDER_MORE if key in listed]
        places |= dict.fromkeys(spare[: len(listed) - (_MOST_TABS - 1)], "more")
    return [
        {"key": key, "label": view.label, "place": places.get(key, "unlisted")}
        for key, view in views.items()
    ]


def view_named(family: Family[Any, Any], key: str) -> str:
    """Links from when a family with a past had a Data view open on its past."""
    views = views_of(family)
    key = "history" if key == "data" and "history" in views else key
    if key not in views:
        raise InputError(f"There is no view {shown(key)}. {suggestion(key, views)}")
    return key


def _own_view(key: str, screen: Screen) -> list[Panel]:
    panels = screen.with_choices(partial(screen.family.own_view, key, screen.comparison))
    return with_maps(screen, list(panels))

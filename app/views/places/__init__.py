"""A family's map of places, with its ground, its controls and its answer."""

from dataclasses import replace
from typing import Any

from app.controls.specs import number_spec
from app.display.panels import Button, Control, Panel, Reach, Verdict
from app.figures.panels import render_all
from app.figures.place_map import OUTLINES_WANTED
from app.views.answer.speaker import Speaker
from app.views.answer.targeted import on_targeting, remarks_on
from app.views.places.ground import ground_of
from app.views.screen import Screen
from models.family.exhibits import PlaceMap
from models.family.targeting import Targets


def with_maps(screen: Screen, panels: list[Panel]) -> list[Panel]:
    """The view's finding gives way to the answer about the campaign that is mapped."""
    for place, panel in enumerate(panels):
        if isinstance(exhibit := panel.exhibit, PlaceMap):
            controls = [*panel.controls, *_controls(exhibit)]
            panels[place] = Panel(exhibit, controls, ground=ground_of(screen, exhibit))
            if isinstance(first := panels[0].exhibit, Verdict) and (said := _told(screen, exhibit)):
                answer = replace(first, headline=said[0], remarks=[*said[1:], first.headline])
                panels[0] = replace(panels[0], exhibit=answer)
    return panels


def _told(screen: Screen, exhibit: PlaceMap) -> list[str]:
    """A headline and its remarks, or nothing."""
    comparison, family = screen.comparison, screen.family
    if isinstance(family, Targets) and screen.scenario.rank_by in comparison.outcomes:
        for place, entry in enumerate(comparison.entries):
            if entry.owner == exhibit.owner and (own := family.beside_national(comparison, entry)):
                return [on_targeting(Speaker(comparison, ()), place, own), *remarks_on(own)]
    return []


def _controls(exhibit: PlaceMap) -> list[Control]:
    controls: list[Control] = []
    if to := exhibit.destination:
        controls.append(Reach(to.share_path, number_spec(to.share), to.names_path, to.options))
        if to.chosen:
            nowhere_named = dict.fromkeys([to.names_path, to.share_path])
            action = {"set": nowhere_named, "options": to.options}
            controls.append(Button("Send it everywhere", action))
    offers = (Button(label, edit) for label, edit in exhibit.offers.items())
    return [*controls, *offers]


def map_for_report(screen: Screen) -> list[dict[str, Any]]:
    """As the page has it, with its outlines and the top of its table; or nothing."""
    family = screen.family
    if not isinstance(family, Targets):
        return []
    exhibit = family.place_map(screen.comparison, lambda *asked: screen.choose(*asked).value)
    panels = [Panel(exhibit, ground=ground_of(screen, exhibit))] if exhibit else []
    return render_all(panels, [], {OUTLINES_WANTED: ""})

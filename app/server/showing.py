"""The panels of a view, and what its page shows around them."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from pydantic import Field

from app.controls.remarks import about_fields
from app.display.palette import looks_by_owner, with_colours
from app.display.panels import Panel
from app.exports.downloads import file_stem
from app.figures.panels import render_all
from app.lessons.files import Lesson
from app.lessons.panels import lesson_focus, with_lesson
from app.server.asking import Page, Reply, Services
from app.views import views_of
from app.views.presentation import presented
from app.views.screen import Screen
from app.views.trust import fit_doubt, with_trust
from models import links
from models.family.base import Family
from models.family.history import HasHistory
from models.inputs.document import Scenario


class Showing(Page):
    in_sight: frozenset[str] = Field(frozenset(), max_length=100)
    """While a slider moves, the keys of the only panels that are needed at once."""


def show(asked: Showing, services: Services) -> Reply:
    screen, lessons = asked.screen(services).without_faulty_cards(), services.lessons
    scenario = screen.as_written
    may_glance = screen.view == "compare" and "study" not in screen.options
    glance = _glance(screen, lessons, asked.in_sight) if may_glance and asked.in_sight else None
    if (panels := glance) is None:
        panels = _panels(screen, lessons)
        may_glance = may_glance and not screen.comparison.needs_second_look
    return {
        "panels": render_all(panels, looks_by_owner(screen.scenario), screen.options),
        "isGlance": glance is not None,
        "mayGlance": may_glance,
        "link": links.encode(scenario),
        "setAside": {f"strategies.{index}": why for index, why in screen.set_aside.items()},
        **about_fields(screen.family, scenario, asked.conformed(), services.mapper),
        "fileStem": file_stem(screen),
        "preset": _preset(screen),
        "offered": services.folder.offered_to(scenario),
    }


def _panels(screen: Screen, lessons: Mapping[str, Lesson]) -> list[Panel]:
    panels = views_of(screen.family)[screen.view].panels(screen)
    # Some views need no comparison, and must not be made to wait for one.
    is_doubted = fit_doubt(screen.scenario.fitted) and screen.view != "data"
    if is_doubted or isinstance(screen.family, HasHistory):
        panels = with_trust(panels, screen.comparison)
    return with_lesson(screen, presented(screen, panels, lesson_focus(screen, lessons)), lessons)


def _glance(
    screen: Screen, lessons: Mapping[str, Lesson], keys: frozenset[str]
) -> list[Panel] | None:
    """Those panels, unless one of them needs more than a glance."""
    panels = [p for p in _panels(replace(screen, is_glance=True), lessons) if p.exhibit.key in keys]
    return panels if len(panels) == len(keys) else None


@cache
def _examples(family: Family[Any, Any]) -> list[Scenario[Any, Any]]:
    return [with_colours(family.example(preset)) for preset in family.presets]


def _preset(screen: Screen) -> dict[str, str] | None:
    """The example that the scenario still is, if any."""
    for preset, example in zip(screen.family.presets, _examples(screen.family), strict=True):
        if example == screen.scenario.model_copy(update={"sources": example.sources}):
            return {"key": preset.key, "note": preset.note}
    return None

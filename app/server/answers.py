"""Answering what a family's page asks: open this, show this, or give me this file."""

import base64
import logging
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, Literal

from pydantic import BaseModel, Field

from app.controls.remarks import about_fields
from app.display.formatting import problem_on_page
from app.display.palette import looks_by_owner, with_colours
from app.display.panels import Panel
from app.exports.downloads import DOWNLOADS, file_stem
from app.exports.qr import qr_code
from app.figures.panels import render_all
from app.lessons.files import Lesson
from app.lessons.panels import lesson_focus, with_lesson
from app.server.revising import Fetch, Revise, revised
from app.views import view_named, views_of
from app.views.presentation import presented
from app.views.screen import Screen
from app.views.trust import fit_doubt, with_trust
from models import links
from models.family.base import Family
from models.family.history import HasHistory
from models.inputs.document import Scenario
from models.inputs.paths import with_value
from models.inputs.problems import InputError
from models.inputs.validation import validate
from models.numerics.workers import CallRunner
from models.scenario import example_named, family_named, parse_scenario, read_scenario

_log = logging.getLogger(__name__)


class Source(BaseModel):
    """Where a scenario to open comes from."""

    kind: Literal["preset", "link", "file", "country"]
    content: str
    """The preset's key, the link's token, the file's bytes in base64, or `KEN,measles`."""


class Question(BaseModel):
    model: str
    source: Source | None = None
    draft: Any = None
    view: str = "compare"
    options: dict[str, str] = Field(default_factory=dict, max_length=100)
    download: str | None = None
    derive: tuple[int, str] | None = None
    """A strategy's place, and the key of one of its offers."""
    revise: Revise | None = None
    qr: str | None = None
    in_sight: frozenset[str] = Field(frozenset(), max_length=100)
    """While a slider moves, the keys of the only panels that are needed at once."""


def answer(
    asked: Any,
    mapper: CallRunner,
    lessons: Mapping[str, Lesson] | None = None,
    fetch: Fetch = lambda token: None,
    **services: Any,
) -> dict[str, Any]:
    """The reply to a page. Bad input comes back as `problems`, never as an exception.

    `services` are further fields of the `Screen`.
    """
    try:
        return _reply(validate(Question, asked), mapper, lessons or {}, fetch, services)
    except InputError as error:
        return {
            "problems": [
                {"paths": problem.paths, "message": problem_on_page(problem)}
                for problem in error.problems
            ]
        }
    except Exception:
        _log.exception("A request could not be answered.")
        return {"failure": "The server could not compute this."}


def _reply(
    question: Question,
    mapper: CallRunner,
    lessons: Mapping[str, Lesson],
    fetch: Fetch,
    services: dict[str, Any],
) -> dict[str, Any]:
    view = view_named(family_named(question.model), question.view)
    if question.qr:
        return {"picture": qr_code(question.qr)}
    if question.source:
        try:
            scenario, said = _open(question.model, question.source)
            scenario = with_colours(scenario)
        except InputError as error:
            # Nothing on the page holds these fields yet, so they are named as a file names them.
            raise InputError(str(error)) from None
        opened = {"draft": scenario.document(), "link": links.encode(scenario)}
        return opened | {"view": view, "said": said} | _opens_on(question.model, question.source)

    draft = question.draft
    conformed = family_named(question.model).conform(draft) if isinstance(draft, dict) else {}
    for path, value in conformed.items():
        draft = with_value(draft, path, value)
    scenario = parse_scenario(draft)
    screen = Screen(scenario, mapper, question.options, view=view, fetch=fetch, **services)
    if not (question.revise or question.derive):
        screen = screen.without_faulty_cards()
    if download := DOWNLOADS.get(question.download or ""):
        content = base64.b64encode(download.content(screen)).decode()
        return {"file": {"name": f"{file_stem(screen)}-{download.ending}", "content": content}}
    if question.revise:
        return revised(screen, question.revise, fetch)
    if question.derive:
        return {"action": {"add": _derived(screen, *question.derive)}}
    looks = looks_by_owner(screen.scenario)
    may_glance = view == "compare" and "study" not in screen.options
    keys = question.in_sight
    glance = _glance(screen, lessons, keys) if may_glance and keys else None
    if (panels := glance) is None:
        panels = _panels(screen, lessons)
        may_glance = may_glance and not screen.comparison.needs_second_look
    return {
        "panels": render_all(panels, looks, screen.options),
        "isGlance": glance is not None,
        "mayGlance": may_glance,
        "link": links.encode(scenario),
        "setAside": {f"strategies.{index}": why for index, why in screen.set_aside.items()},
        **about_fields(screen.family, scenario, conformed, mapper),
        "fileStem": file_stem(screen),
        "preset": _preset(screen),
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


def _derived(screen: Screen, place: int, offer: str) -> dict[str, Any]:
    scenario = screen.scenario
    strategy = dict(enumerate(scenario.strategies)).get(place)
    if strategy is None or offer not in strategy.offers:
        raise InputError("That strategy has changed; try again.")
    return dict(screen.family.card_offered(offer, scenario, place).model_dump(mode="json"))


def _open(model: str, source: Source) -> tuple[Scenario[Any, Any], str]:
    """With anything that the user must know of it."""
    if source.kind == "link":
        return links.decode(source.content), ""
    if source.kind == "file":
        return read_scenario(base64.b64decode(source.content)), ""
    family = family_named(model)
    if source.kind == "country":
        if not isinstance(family, HasHistory):
            raise InputError("This model knows no countries.")
        code, _, disease = source.content.partition(",")
        return family.stand_in(code, disease) or (family.for_country(code, disease), "")
    return example_named(family, source.content) if source.content else family.example(), ""


def _opens_on(model: str, source: Source) -> dict[str, Any]:
    """The view and options that an example asks for, if any."""
    family = family_named(model)
    if source.kind == "country":
        return {"opensOn": {"view": "history", "options": {}}}
    for preset in family.presets:
        if preset.view and (source.kind, source.content) == ("preset", preset.key):
            return {"opensOn": {"view": preset.view, "options": dict(preset.options)}}
    return {}


@cache
def _examples(family: Family[Any, Any]) -> list[Scenario[Any, Any]]:
    return [with_colours(family.example(preset)) for preset in family.presets]


def _preset(screen: Screen) -> dict[str, str] | None:
    """The example that the scenario still is, if any."""
    for preset, example in zip(screen.family.presets, _examples(screen.family), strict=True):
        if example == screen.scenario.model_copy(update={"sources": example.sources}):
            return {"key": preset.key, "note": preset.note}
    return None

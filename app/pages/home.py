"""The home page: the families, offered as questions."""

from collections.abc import Mapping
from functools import cache
from typing import Any
from urllib.parse import urlencode

from dash import get_relative_path, html
from dash.development.base_component import Component

from app.controls.components import Anchor, CountryStart, RecentWork
from app.figures.thumbnail import thumbnail
from app.lessons.files import Lesson
from app.pages.header import header
from models import links
from models.analysis.compare import compare
from models.family.base import Family
from models.family.history import HasHistory
from models.family.revisions import Revisable
from models.inputs.document import MAX_SCENARIO_BYTES
from models.registry import FAMILIES

_EXAMPLES_SHOWN, _SHOWN_OF_A_GROUP = 6, 2
_PUBLISHED = (
    "They know no countries, and each isolates one question. Choose them to see why a schedule "
    "works, to reproduce a paper, or to fit your own case counts."
)
_STEPS = (
    ("Describe the disease", "Start from an example, then move the sliders to match your own."),
    ("Try strategies", "Add up to 16. Each is simulated from the same start as the baseline."),
    ("Read the verdict", "See cases averted against doses spent, and share it all as one link."),
)


def home_page(lessons: Mapping[str, Lesson], /, **query: Any) -> Component:
    lead = (
        "Vaxboard runs epidemic models as you move the sliders, and tells you which "
        "strategy averts the most disease, for how many doses, and whether it eliminates."
    )
    limits = (
        "These are simple models, for understanding and for comparing options. They are not "
        "forecasts, and the examples are illustrative."
    )
    first, *published = FAMILIES.values()
    steps = [html.Li([html.Strong(title), text]) for title, text in _STEPS]
    content = [
        html.H1("Which vaccination strategy should we choose?"),
        html.P(
            [lead, " New to this? ", html.A("Take a lesson", href="#lessons"), "."],
            className="lead",
        ),
        RecentWork(titles={key: f.title for key, f in FAMILIES.items()}, limit=MAX_SCENARIO_BYTES),
        html.Div(_card(first), className="featured"),
        html.H2("Or ask one of four published models"),
        html.P(_PUBLISHED),
        html.Div([_card(family) for family in published], className="families"),
        Anchor(children="Lessons: predict, then look", id="lessons"),
        html.Ol([_lesson(lesson) for lesson in lessons.values()], className="lessons"),
        html.Ol(steps, className="steps"),
        html.P(limits, className="caption"),
    ]
    return html.Div([header(), html.Main(content, className="home")])


def _lesson(lesson: Lesson) -> Component:
    scenario = lesson.scenarios[0]
    place = {"view": lesson.steps[0].view, **lesson.options(1), "s": links.encode(scenario)}
    address = f"{get_relative_path(f'/{scenario.model}')}#{urlencode(place)}"
    return html.Li([html.A(lesson.title, href=address), lesson.summary])


@cache
def picture(family: Family[Any, Any]) -> str:
    return thumbnail(compare(family.example()))


def _country_start(family: Family[Any, Any], page: str) -> list[Component]:
    if not (isinstance(family, Revisable) and isinstance(family, HasHistory)):
        return []
    # An entry that ends in dots asks for more, which only the family's page can take.
    pickers = [
        picker._asdict() | {"options": [o for o in picker.options if not o[1].endswith("…")]}
        for picker in family.pickers()
    ]
    return [CountryStart(pickers=pickers, page=page)]


def _card(family: Family[Any, Any]) -> Component:
    page = get_relative_path(f"/{family.key}")
    listed = [preset for preset in family.presets if preset.listed]
    examples: list[Component] = []
    for group in sorted({preset.group for preset in listed}):
        members = [preset for preset in listed if preset.group == group]
        examples += [html.P(group, className="hint group")] if group else []
        examples += [
            html.A(preset.title, href=f"{page}#preset={preset.key}", className="chip")
            for preset in members[: _SHOWN_OF_A_GROUP if group else _EXAMPLES_SHOWN]
        ]
    return html.Article(
        [
            html.Img(src=picture(family), alt="Infections over time under several strategies"),
            html.P(family.title, className="eyebrow"),
            html.H2(html.A(family.question, href=page)),
            html.P(family.summary),
            *_country_start(family, page),
            html.Div(examples, className="chips"),
        ],
        className="family",
    )

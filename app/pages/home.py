"""The home page: the families, offered as questions."""

from functools import cache
from typing import Any

from dash import get_relative_path, html
from dash.development.base_component import Component

from app.figures.thumbnail import thumbnail
from app.pages.header import header
from models.analysis.compare import compare
from models.family import Family
from models.registry import FAMILIES

_EXAMPLES_SHOWN = 4
_STEPS = (
    ("Describe the disease", "Start from an example, then move the sliders to match your own."),
    ("Try strategies", "Add up to 16. Each is simulated from the same start as the baseline."),
    ("Read the verdict", "See cases averted against doses spent, and share it all as one link."),
)


def home_page(**query: Any) -> Component:
    lead = (
        "Vaxboard runs published epidemic models as you move the sliders, and tells you which "
        "strategy averts the most disease, for how many doses, and whether it eliminates."
    )
    limits = (
        "These are simple models, for understanding and for comparing options. They are not "
        "forecasts, and the examples are illustrative."
    )
    steps = [html.Li([html.Strong(title), text]) for title, text in _STEPS]
    content = [
        html.H1("Which vaccination strategy should we choose?"),
        html.P(lead, className="lead"),
        html.Div([_card(family) for family in FAMILIES.values()], className="families"),
        html.Ol(steps, className="steps"),
        html.P(limits, className="caption"),
    ]
    return html.Div([header(), html.Main(content, className="home")])


@cache
def picture(family: Family[Any, Any]) -> str:
    return thumbnail(compare(family.example()))


def _card(family: Family[Any, Any]) -> Component:
    page = get_relative_path(f"/{family.key}")
    examples = [
        html.A(preset.title, href=f"{page}#preset={preset.key}", className="chip")
        for preset in family.presets[:_EXAMPLES_SHOWN]
    ]
    return html.Article(
        [
            html.Img(src=picture(family), alt="Infections over time under several strategies"),
            html.P(family.title, className="eyebrow"),
            html.H2(html.A(family.question, href=page)),
            html.P(family.summary),
            html.Div(examples, className="chips"),
        ],
        className="family",
    )

"""The list of pages, and the document around them."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import dash
from dash import html
from dash.development.base_component import Component

from app.lessons.files import Lesson
from app.pages.family import family_page
from app.pages.header import header
from app.pages.home import home_page
from models.registry import FAMILIES

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="LOGO">{%css%}</head>
<body data-home="HOME">
<noscript>Vaxboard needs JavaScript.</noscript>
{%app_entry%}
<footer>{%config%}{%scripts%}{%renderer%}</footer>
</body>
</html>"""


def index(prefix: str) -> str:
    return _INDEX.replace("HOME", f"{prefix}/").replace("LOGO", f"{prefix}/assets/logo.svg")


def register_pages(lessons: Mapping[str, Lesson], request_seconds: float) -> set[str]:
    """Register every page with Dash, and return their paths."""
    summary = "Compare vaccination strategies with epidemic models."
    dash.register_page(
        "home", path="/", title="Vaxboard", description=summary, layout=partial(home_page, lessons)
    )
    for family in FAMILIES.values():
        dash.register_page(
            family.key,
            path=f"/{family.key}",
            title=f"{family.title} · Vaxboard",
            description=family.summary,
            layout=partial(family_page, family, request_seconds),
        )
    paths = {"/", *(f"/{key}" for key in FAMILIES)}
    dash.register_page("not_found_404", path="/404", title="Not found", layout=_not_found)
    return paths


def _not_found(**query: Any) -> Component:
    back = html.A("Go to the home page", href=dash.get_relative_path("/"))
    message = [html.H1("There is no page at this address"), html.P(back)]
    return html.Div([header(), html.Main(message, className="home")])

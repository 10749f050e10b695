"""A family's page: controls on the left, results on the right."""

from typing import Any

from dash import get_relative_path, html
from dash.development.base_component import Component

from app.controls.column import control_column
from app.controls.components import Results, Toolbar, Workspace
from app.display.addresses import PLOTLY_PATH
from app.pages.header import header
from app.views import tabs_of
from models.family.base import Family

_SPARE_SECONDS = 15
"""For a request to queue and travel, so that the server's own refusal comes first."""


def family_page(family: Family[Any, Any], request_seconds: float, /, **query: Any) -> Component:
    heading = html.H1(family.question, className="question")
    main = html.Main([Toolbar(views=tabs_of(family)), heading, Results()], className="results")
    workspace = Workspace(
        id="workspace",
        model=family.key,
        plotly=get_relative_path(PLOTLY_PATH),
        patience=round(1000 * (request_seconds + _SPARE_SECONDS)),
        children=[control_column(family), main],
    )
    return html.Div([header(family.key), workspace], className="family-page")

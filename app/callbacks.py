"""The Dash callbacks."""

from typing import Any

from dash import Dash, Input, Output

from app.answers import answer
from models.workers import Mapper


def register(site: Dash, mapper: Mapper) -> None:
    @site.callback(
        Output("workspace", "response"),
        Input("workspace", "request"),
        prevent_initial_call=True,
    )
    def respond(request: Any) -> dict[str, Any]:
        number = request.get("number") if isinstance(request, dict) else None
        return {"number": number, **answer(request, mapper)}

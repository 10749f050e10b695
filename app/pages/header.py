"""The bar at the top of every page."""

from typing import Any

from dash import get_asset_url, get_relative_path, html
from dash.development.base_component import Component

from models.registry import FAMILIES


def header(current: str = "") -> Component:
    links = []
    for family in FAMILIES.values():
        # A link to the open page would leave the work for an example.
        own: dict[str, Any] = {"aria-current": "page"}
        marks = own if family.key == current else {"href": get_relative_path(f"/{family.key}")}
        links.append(html.A(family.title, **marks))
    logo = html.Img(src=get_asset_url("logo.svg"), alt="")
    label: dict[str, Any] = {"aria-label": "Models"}
    brand = html.A([logo, "Vaxboard"], href=get_relative_path("/"), className="brand")
    return html.Header([brand, html.Nav(links, **label)], className="masthead")

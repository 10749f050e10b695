"""Every use of Dash's private names. pyproject.toml bounds it to the versions that have them."""

from typing import Any, ClassVar

from dash import Dash
from dash.development.base_component import Component

CALLBACK_ROUTE = "/_dash-update-component"
BUNDLE_ROUTE = "/_dash-component-"


class OwnComponent(Component):
    """What Dash's generator would write for a component of `window.vaxboard`."""

    _namespace = "vaxboard"
    _valid_wildcard_attributes: list[str] = []  # noqa: RUF012
    props: ClassVar[tuple[str, ...]] = ()

    def __init__(self, **props: Any) -> None:
        self._type = type(self).__name__
        self._prop_names = list(self.props)
        self.available_properties = self._prop_names
        self.available_wildcard_properties = []
        super().__init__(**props)  # type: ignore[no-untyped-call]


def callback_ends(site: Dash, output: str) -> tuple[Any, Any]:
    """The inputs and outputs of a callback, as a request names them.

    Raises `LookupError` unless the server runs it.
    """
    entry = site.callback_map[output]
    _, outputs = entry["callback"], entry["output"]
    is_one = not isinstance(outputs, list | tuple)
    return entry["inputs"], outputs.to_dict() if is_one else [each.to_dict() for each in outputs]


def progress_key(manager: Any, result_key: str) -> str:
    """Where a background callback leaves its progress."""
    return str(manager._make_progress_key(result_key))

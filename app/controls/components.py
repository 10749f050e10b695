"""Our own Dash components. Their React side is in `assets/`; docs/architecture.md says why."""

from typing import Any, ClassVar

from dash.development.base_component import Component


class _Own(Component):
    _namespace = "vaxboard"
    _valid_wildcard_attributes: list[str] = []  # noqa: RUF012
    props: ClassVar[tuple[str, ...]] = ()

    def __init__(self, **props: Any) -> None:
        self._type = type(self).__name__
        self._prop_names = list(self.props)
        self.available_properties = self._prop_names
        self.available_wildcard_properties = []
        super().__init__(**props)  # type: ignore[no-untyped-call]


class Workspace(_Own):
    """Holds the scenario being edited, for the components inside it, and talks to the server."""

    props = (
        "id",
        "children",
        "model",
        "plotly",
        "home",
        "uploads",
        "request",
        "response",
        "job",
        "progress",
        "outcome",
        "cancel",
    )


class ScenarioPicker(_Own):
    props = ("presets", "limit")


class Field(_Own):
    props = ("path", "spec")


class StrategyCards(_Own):
    props = ("kinds", "colours")


class Toolbar(_Own):
    props = ("views",)


class Anchor(_Own):
    """A heading that a link can point to, though it is drawn after the page has loaded."""

    props = ("id", "children")


class Results(_Own):
    """Shows the panels of the latest response."""

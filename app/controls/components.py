"""Our own Dash components. Their React side is in `assets/`; docs/architecture.md says why."""

from app.runtime.dash_private import OwnComponent


class Workspace(OwnComponent):
    """Holds the scenario being edited, for the components inside it, and talks to the server."""

    props = (
        "id",
        "children",
        "model",
        "plotly",
        "patience",
        "job",
        "progress",
        "outcome",
        "cancel",
    )


class ScenarioPicker(OwnComponent):
    props = ("presets", "limit")


class Field(OwnComponent):
    props = ("path", "spec")


class StrategyCards(OwnComponent):
    props = ("kinds", "colours", "grey")


class Toolbar(OwnComponent):
    props = ("views",)


class Anchor(OwnComponent):
    """A heading that a link can point to, though it is drawn after the page has loaded."""

    props = ("id", "children")


class Results(OwnComponent):
    """Shows the panels of the latest response."""


class Pickers(OwnComponent):
    props = ("pickers",)


class CountryStart(OwnComponent):
    """The home page's way into a family's `page` from a country and a disease."""

    props = ("pickers", "page")


class RecentWork(OwnComponent):
    """The home page's list of the work that this browser holds. `titles` are the families'."""

    props = ("titles", "limit")


class OwnTables(OwnComponent):
    props = ("tables", "limit")

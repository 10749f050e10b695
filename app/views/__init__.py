"""The views of a family's page. Each turns a scenario into panels, for any family."""

from collections.abc import Callable
from typing import NamedTuple

from app.views.compare import compare_view
from app.views.dynamics import dynamics_view
from app.views.economics import economics_view
from app.views.explore import explore_view
from app.views.screen import Panel, Screen


class View(NamedTuple):
    label: str
    panels: Callable[[Screen], list[Panel]]


VIEWS = {
    "compare": View("Compare", compare_view),
    "dynamics": View("Dynamics", dynamics_view),
    "explore": View("Explore", explore_view),
    "economics": View("Economics", economics_view),
    "model": View("Model", lambda screen: screen.family_panels("model")),
}

"""Ready scenarios that a family offers."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

PAPERS = "The paper’s own cases"


@dataclass(frozen=True)
class Preset:
    key: str
    title: str
    note: str
    """Where the values come from, and which are assumed."""
    document: Mapping[str, Any]
    group: str = ""
    """The heading that it is listed under, after those that have none."""
    listed: bool = True
    """If not, only its key opens it, as old links and lessons do."""
    view: str = ""
    """The view that it opens on, with `options`. Without one, the page keeps its own."""
    options: Mapping[str, str] = field(default_factory=dict)

    def unlisted(self) -> "Preset":
        return replace(self, listed=False)

    def as_papers_case(self) -> "Preset":
        """A copy under a key of its own, with names that follow the settings."""
        strategies = [strategy | {"auto_name": True} for strategy in self.document["strategies"]]
        document = {**self.document, "strategies": strategies}
        return replace(self, key=f"paper-{self.key}", document=document, group=PAPERS)


@dataclass(frozen=True)
class Exploration:
    """A scenario, with the settings of the Explore view that give one of the paper's figures."""

    label: str
    document: Mapping[str, Any]
    options: Mapping[str, str]

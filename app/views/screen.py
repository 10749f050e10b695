"""What a view is given, and what it returns."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from models.analysis.compare import Comparison, compare
from models.document import Scenario
from models.exhibits import Exhibit
from models.family import Family
from models.registry import FAMILIES
from models.workers import Mapper


@dataclass(frozen=True)
class Verdict:
    """The answer in plain words."""

    headline: str
    caption: str = ""
    notes: Sequence[str] = ()
    remarks: Sequence[str] = ()
    key: str = "verdict"
    title: str = ""
    wide: bool = True


@dataclass(frozen=True)
class Choice:
    """A view option, kept in the address under its key."""

    key: str
    label: str
    value: str
    choices: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Button:
    label: str
    action: Mapping[str, Any]
    """What the browser does; `act` in workspace.js lists the keys."""


Control = Choice | Button


@dataclass(frozen=True)
class Panel:
    exhibit: Exhibit | Verdict
    controls: Sequence[Control] = ()


@dataclass(frozen=True)
class Screen:
    scenario: Scenario[Any, Any]
    mapper: Mapper
    options: Mapping[str, str] = field(default_factory=dict)

    @property
    def family(self) -> Family[Any, Any]:
        return FAMILIES[self.scenario.model]

    @cached_property
    def comparison(self) -> Comparison[Any, Any]:
        return compare(self.scenario, self.mapper, skip_hidden=True)

    def choose(self, key: str, label: str, choices: Mapping[str, str], default: str = "") -> Choice:
        """The option with this key. Unless it is set, it is the default or else the first."""
        value = self.options.get(key, default)
        value = value if value in choices else default or next(iter(choices))
        return Choice(key, label, value, list(choices.items()))

    def family_panels(self, view: str) -> list[Panel]:
        return [Panel(exhibit) for exhibit in self.family.exhibits(view, self.comparison)]

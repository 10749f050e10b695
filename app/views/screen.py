"""What a view is given, and what it returns."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

from app.figures.palette import with_colours
from models.analysis.compare import Comparison, compare
from models.family.base import Family
from models.family.capabilities import (
    CountsPeople,
)
from models.family.exhibits import Exhibit
from models.inputs.document import Scenario
from models.numerics.workers import Mapper
from models.registry import FAMILIES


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
    is_problem: bool = False


@dataclass(frozen=True)
class Form:
    """A panel that holds only controls."""

    key: str
    title: str
    caption: str = ""
    wide: bool = True


@dataclass(frozen=True)
class Choice:
    """A view option, kept in the address under its key."""

    key: str
    label: str
    value: str
    choices: Sequence[tuple[str, str]]
    clears: Sequence[str] = ()
    """Options that lose their meaning when this one changes."""
    look: Literal["any", "menu", "tabs"] = "any"
    new_row: bool = False


@dataclass(frozen=True)
class Entry:
    """A view option that is a number."""

    key: str
    value: float | str
    spec: Mapping[str, Any]
    is_allowed: bool


@dataclass(frozen=True)
class FieldControl:
    """A field of the scenario, shown among the results."""

    key: str
    spec: Mapping[str, Any]
    value: Any
    """For when the draft leaves the field at its default."""
    hint: str = ""
    new_row: bool = False


@dataclass(frozen=True)
class Menu:
    label: str
    actions: Sequence[tuple[str, Mapping[str, Any]]]
    new_row: bool = True


@dataclass(frozen=True)
class FileChooser:
    label: str
    limit: int


@dataclass(frozen=True)
class JobBar:
    key: str
    tool: str
    label: str
    is_wanted: bool
    is_finished: bool


@dataclass(frozen=True)
class Button:
    label: str
    action: Mapping[str, Any]
    """What the browser does; `act` in workspace.js lists the keys."""
    is_primary: bool = False

    @classmethod
    def opening(
        cls, label: str, scenario: Scenario[Any, Any], view: str, options: Mapping[str, str]
    ) -> "Button":
        return cls(
            label, {"draft": with_colours(scenario).document(), "view": view, "options": options}
        )


HAND_OVER = (Button("Report", {"download": "report"}), Button("Workbook", {"download": "workbook"}))

Control = Choice | Entry | FieldControl | Menu | FileChooser | JobBar | Button


@dataclass(frozen=True)
class Panel:
    exhibit: Exhibit | Verdict | Form
    controls: Sequence[Control] = ()
    awaits_job: bool = False
    """Whether the page may go on showing it, greyed out, while a job makes its successor."""


class Job(NamedTuple):
    key: str
    result: Any
    """Rough, or None, until it is finished."""
    is_finished: bool


Jobs = Callable[[Callable[..., Any], tuple[Any, ...]], Job]
"""Gets the result of calling a long function, which takes a `report` argument."""


def at_once(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
    return Job("", function(*arguments), True)


def not_yet(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
    return Job("", None, False)


@dataclass(frozen=True)
class Screen:
    scenario: Scenario[Any, Any]
    mapper: Mapper
    options: Mapping[str, str] = field(default_factory=dict)
    jobs: Jobs = at_once
    """For work that the user has asked for."""
    look_up: Jobs = not_yet
    """For work that is shown only if it is there already."""
    view: str = "compare"
    upload: bytes | None = None

    @property
    def family(self) -> Family[Any, Any]:
        return FAMILIES[self.scenario.model]

    @property
    def counts_people(self) -> bool:
        return isinstance(self.family, CountsPeople)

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

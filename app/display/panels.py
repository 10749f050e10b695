"""What a view returns: panels, each an exhibit or a verdict with its controls."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from app.display.palette import with_colours
from models.family.exhibits import Exhibit
from models.inputs.document import Scenario


@dataclass(frozen=True)
class Figure:
    """A change from the reference, with its range over the checks."""

    label: str
    text: str
    range: str
    value: float
    low: float
    high: float
    unit: str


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
    trust: str = ""
    """Whether the model agrees with reported cases."""
    is_doubted: bool = False
    """It does not, which is said before the headline."""
    figures: Sequence[Figure] = ()
    figures_are_of: str = ""
    firmness: str = ""
    """Whether the checks agree with the headline."""
    is_firm: bool = False
    is_checked: bool = False
    details: Sequence[str] = ()
    """If there are any, they and the notes are folded."""

    @property
    def trust_line(self) -> str:
        return f"{self.trust} {self.firmness}".strip()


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
    look: Literal["any", "menu", "tabs", "search"] = "any"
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
class Reach:
    """A campaign's share of the people, which takes the place of any places that it names."""

    key: str
    spec: Mapping[str, Any]
    names_path: str
    options: Mapping[str, str]


@dataclass(frozen=True)
class Menu:
    label: str
    actions: Sequence[tuple[str, Mapping[str, Any]]]
    new_row: bool = True


@dataclass(frozen=True)
class Toggle:
    label: str
    actions: Sequence[tuple[str, Mapping[str, Any], bool]]
    """Each one's label and action, and whether it is in force."""


@dataclass(frozen=True)
class FileChooser:
    label: str
    limit: int


@dataclass(frozen=True)
class TableRoles:
    """A file's first rows, with a menu of roles above each column."""

    table: Mapping[str, Any]
    prefix: str
    """Of the options that hold the user's answers."""


@dataclass(frozen=True)
class Keep:
    """Unseen. It gives an option a result to hold, so that the result is saved with the work."""

    key: str
    value: str


@dataclass(frozen=True)
class HistoryTable:
    path: str
    last_year: int
    """The year before the start."""
    completeness: tuple[float, float]
    """The lowest and highest share of infections that is taken to be reported."""


@dataclass(frozen=True)
class DoseAges:
    """Those of the past doses, which files do not give."""

    path: str


@dataclass(frozen=True)
class Confirmation:
    """Of today's programme, as `Unconfirmed` has it."""

    key: str
    """It changes when the question does."""
    summary: str
    rounds: Sequence[tuple[str, bool]]
    is_going_on: bool
    settings: Sequence[tuple[str, Mapping[str, Any], float]]


@dataclass(frozen=True)
class FilesDrop:
    """Takes several files at once, which then revise the scenario."""

    label: str
    limit: int
    most: int


@dataclass(frozen=True)
class JobBar:
    key: str
    tool: str
    label: str
    is_wanted: bool
    is_finished: bool
    starts_itself: bool = False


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


Control = (
    Choice
    | Entry
    | FieldControl
    | Reach
    | Menu
    | Toggle
    | FileChooser
    | Keep
    | TableRoles
    | FilesDrop
    | Confirmation
    | DoseAges
    | HistoryTable
    | JobBar
    | Button
)


class Mismatch(NamedTuple):
    place: str
    nearest: Sequence[str]


@dataclass(frozen=True)
class MapOutlines:
    """What a map's places are drawn on."""

    key: str = ""
    """It changes when the outlines do."""
    size: tuple[int, int] = (0, 0)
    outlines: Sequence[tuple[int | None, str]] = ()
    """In the order of drawing: a place, if any, and an SVG path."""
    said: str = ""
    unmatched: Sequence[Mismatch] = ()
    spare: Sequence[str] = ()
    """The names that no place took."""
    problem: str = ""

    """Whether the page is to send its file once more."""


@dataclass(frozen=True)
class Panel:
    exhibit: Exhibit | Verdict | Form
    controls: Sequence[Control] = ()
    awaits_job: bool = False
    """Whether the page may go on showing it, greyed out, while a job makes its successor."""
    awaits_checks: bool = False
    """Whether the page is to fill in how firm the verdict is."""
    ground: MapOutlines = MapOutlines()

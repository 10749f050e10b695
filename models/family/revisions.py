"""The capability of changing many fields at once: by choosing from a list, or giving a table."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from models.family.core import Model
from models.family.exhibits import Plot
from models.inputs.document import P, S, Scenario
from models.inputs.problems import InputError
from models.numerics.workers import CallRunner
from models.tables.guesses import Guess, Guesses
from models.tables.mapping import ShownTable


class Picker(NamedTuple):
    key: str
    label: str
    options: Sequence[tuple[str, str]]
    """Values and their labels."""


class OwnTable(NamedTuple):
    key: str
    label: str
    help: str
    example: str
    second: str = ""
    """What a second file may give, in the plural."""
    columns: Sequence[str] = ()
    """Headings for its state's `rows`, and for the figure that the user adds to each."""


class State(NamedTuple):
    """What is in force under a picker or a table."""

    text: str
    value: str = ""
    reset: str = ""
    """The label of a button that revises it with no choice and no table."""
    rows: Sequence[tuple[str, float]] = ()
    """The start of a table, for the user to complete."""


class Revision(NamedTuple):
    document: dict[str, Any]
    said: str
    """What changed, and what was dropped or kept."""
    view: str = ""
    """Where the user should go next."""
    starts_afresh: bool = False
    """It is of another country or disease, whose past is still to be given."""


class TableReading(NamedTuple):
    """A table as it was read, for the user to look at before it is taken."""

    guesses: Sequence[Guess]
    """What was settled or is asked. Those with a `doubt` have only the likely answer."""
    revision: Revision | None = None
    """None if there is a problem."""
    problem: InputError | None = None
    """A `Question` if it is only that a guess is open."""
    notes: Sequence[str] = ()
    """What was assumed or left out."""
    warnings: Sequence[str] = ()
    """What the result has, and no population does."""
    chart: Plot | None = None
    tables: Sequence[ShownTable] = ()
    arithmetic: str = ""
    """One row, worked through."""


class Revisable(Model[P, S]):
    own_tables: Sequence[OwnTable] = ()

    @abstractmethod
    def pickers(self) -> Sequence[Picker]: ...

    @abstractmethod
    def states(self, scenario: Scenario[P, S]) -> Mapping[str, State]:
        """By key."""

    @abstractmethod
    def revise(self, scenario: Scenario[P, S], key: str, choice: str) -> Revision:
        """`choice` is a picker's value. A table's key removes it. Bad input raises `InputError`."""

    @abstractmethod
    def take_table(
        self,
        scenario: Scenario[P, S],
        key: str,
        files: Sequence[bytes],
        guesses: Guesses,
        mapper: CallRunner,
    ) -> TableReading:
        """One of `own_tables`, from the first file. Some kinds may have a second."""

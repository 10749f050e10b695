"""The capability of a family whose scenarios start from a country's past, and are checked on it."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from models.family.revisions import TableReading
from models.inputs.document import Scenario
from models.inputs.fields import Quantity
from models.numerics.workers import CallRunner

HISTORY_PATH = "parameters.history"

Status = Literal["agrees", "too_few", "too_many", "unchecked"]
"""Too few or too many are the model's infections, for the cases reported."""


class NamedFile(NamedTuple):
    name: str
    content: bytes
    answers: tuple[tuple[str, str], ...] = ()
    """The roles that the user gives its columns."""


class WorldFile(NamedTuple):
    """What a file on many countries holds."""

    name: str
    holds: str
    until: int


class Remark(NamedTuple):
    kind: Literal["Taken", "Assumed", "Left out"]
    text: str


class Filled(NamedTuple):
    scenario: Scenario[Any, Any]
    remarks: list[Remark]
    """What was taken, assumed and left out."""

    @property
    def has_doses(self) -> bool:
        return bool(self.scenario.parameters.history.routine)

    @property
    def _late_start(self) -> str:
        """Only rubella vaccine has been new to any country since 2002."""
        p = self.scenario.parameters
        first = next(iter(p.history.routine), None)
        if not (
            first and first.years[0] > 2002 and first.coverage[0] > 0.5 and p.disease != "rubella"
        ):
            return ""
        return f" Coverage begins in {first.years[0]:g}, so nobody is vaccinated before then."

    @property
    def summary(self) -> str:
        readings = getattr(self.scenario, "read_from", ())
        parts = [f"{r.part.lower()} to {r.until}" for r in readings if r.until]
        left_out = sum(remark.kind == "Left out" for remark in self.remarks)
        return (
            f"The past now has: {', '.join(parts)}."
            + self._late_start
            + " “The past” lists what was left out." * bool(left_out)
        )


class Check(NamedTuple):
    """The modelled past against reported cases."""

    status: Status
    completeness: tuple[float, float]
    """The lowest and highest reporting rate that agree."""
    years: tuple[int, ...] = ()
    reporting_rate: float | None = None
    reported: float | None = None
    """Cases a year, on average over `years`."""
    modelled: float | None = None
    """Infections a year, likewise."""
    reason: str = ""
    """A sentence on why it is unchecked."""
    is_matched: bool = False
    """Whether the level was set from these same reports, so that agreeing says little."""
    observed: tuple[str, ...] = ()
    """The harms whose risks are scaled to an observed number."""

    @property
    def is_rate_known(self) -> bool:
        """With few cases or infections, `reporting_rate` is mostly the check's smoothing."""
        if not (self.reported and self.modelled and self.reporting_rate):
            return False
        return math.isclose(self.reporting_rate, self.reported / self.modelled, rel_tol=0.1)


class Matched(NamedTuple):
    scenario: Scenario[Any, Any]
    check: Check
    """Of that scenario."""
    said: str
    """A sentence on what changed, or on why nothing did."""


class Unconfirmed(NamedTuple):
    """What was assumed of today's programme, as one question."""

    doubt: str
    """A sentence for the line of trust."""
    summary: str
    rounds: Sequence[tuple[str, bool]]
    """Each in words, and whether it is taken as held."""
    is_going_on: bool
    settings: Sequence[tuple[str, Quantity, float]]
    """Of the campaigns that go on: each one's name, meaning and value."""


class HasHistory(ABC):
    @abstractmethod
    def unconfirmed(self, scenario: Any) -> Unconfirmed | None: ...

    def stand_in(self, code: str, disease: str) -> tuple[Scenario[Any, Any], str] | None:
        """For a country that the data lack: a start from a neighbour's figures, and what to say."""
        return None

    @abstractmethod
    def for_country(
        self, code: str, disease: str, start_year: int | None = None
    ) -> Scenario[Any, Any]:
        """With no past yet. The country may also be given by name."""

    @abstractmethod
    def take_files(
        self,
        scenario: Any,
        files: Sequence[NamedFile],
        mapper: CallRunner,
        vaccine: str | None = None,
        *,
        replans: bool = True,
    ) -> Filled:
        """What the files do not cover stays as it is.

        With `replans`, today's programme and the suggestions follow the new past, unless edited.
        """

    @abstractmethod
    def world_file(self, file: NamedFile, mapper: CallRunner) -> WorldFile | None:
        """None unless `take_files` could find any of many countries in it."""

    @abstractmethod
    def mappings(self, files: Sequence[NamedFile], mapper: CallRunner) -> list[TableReading]:
        """Each file's table and roles, with a `problem` if it cannot be read as it stands."""

    @abstractmethod
    def country_of(self, scenario: Any) -> str | None: ...

    @abstractmethod
    def country_in(self, text: str) -> str | None:
        """The code of the country that a file's name has in it."""

    @abstractmethod
    def check(self, scenario: Any, mapper: CallRunner) -> Check: ...

    def further_checks(self, scenario: Any, mapper: CallRunner) -> dict[str, Check]:
        """By name, those of any other disease in the scenario."""
        return {}

    @abstractmethod
    def match(self, scenario: Any, mapper: CallRunner) -> Matched:
        """The smallest change that makes the check agree."""

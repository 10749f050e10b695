"""The capability of following a real population's birth cohorts."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from models.family.capabilities import CountsPeople
from models.family.exhibits import Exhibit
from models.inputs.document import P, S


class Deadline(NamedTuple):
    month: int | None
    """From the start: when susceptible under-fives reach one birth cohort if no campaign is held,
    in the middle run. It is 0 if they have already, and None if they do not within the horizon."""
    planned: int | None
    """The month of today's next round."""
    delay: float
    """The outcome, per head, of six months' delay; if none is due, of holding none."""
    outcome: str = "infections"
    today: float = 0.0
    """That outcome under today's programme."""
    on_time: Any = None
    """A card that holds the next round in that month, unless today's programme does by then."""
    is_routine_enough: bool = False
    """Then the rule of thumb does not apply."""


class BirthYear(NamedTuple):
    """Those born in a year, and the shares of them with each kind of protection, or none."""

    born: int
    people: float
    maternal: float
    first_dose: float
    later_doses: float
    campaigns: float
    susceptible: float


class FollowsCohorts(CountsPeople[P, S]):
    """Its series are per head of the starting population, and jump whenever the cohorts age.

    Its VC counts every dose.
    """

    @abstractmethod
    def outcomes(self, parameters: P) -> Mapping[str, str]:
        """By series name, what these parameters count: plural, and as within a sentence."""

    @abstractmethod
    def baseline_gist(self, parameters: P) -> str:
        """What `baseline` gives, in a few words; empty if nothing."""

    @abstractmethod
    def immunity_profile(
        self, parameters: P, strategy: S, year: int, people: float
    ) -> list[BirthYear]:
        """By the published method, on 1 January."""

    @abstractmethod
    def next_campaign(self, comparison: Any, choose: Callable[..., str]) -> Iterator[Exhibit]: ...

    @abstractmethod
    def deadline(self, comparison: Any) -> Deadline | None:
        """For a `Comparison`; None if its disease has no such rule of thumb."""

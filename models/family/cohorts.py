"""The capability of following a real population's birth cohorts."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

from models.family.capabilities import CountsPeople
from models.family.exhibits import Exhibit
from models.inputs.document import P, S

if TYPE_CHECKING:
    from models.family.base import Chooser
    from models.family.comparison import Comparison


class FollowsCohorts(CountsPeople[P, S]):
    """Its series are per head of the starting population, and jump whenever the cohorts age.

    Its VC counts every dose, and it is read by calendar year, with the past.
    """

    @abstractmethod
    def outcomes(self, parameters: P) -> Mapping[str, str]:
        """By series name, what these parameters count: plural, and as within a sentence."""

    @abstractmethod
    def baseline_gist(self, parameters: P) -> str:
        """What `baseline` gives, in a few words; empty if nothing."""

    @abstractmethod
    def yearly_charts(self, comparison: "Comparison[P, S]", choose: "Chooser") -> Iterator[Exhibit]:
        """Compare's charts, the main one first."""

"""The capability of following a real population's birth cohorts."""

from abc import abstractmethod
from collections.abc import Mapping

from models.family.capabilities import CountsPeople
from models.inputs.document import P, S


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

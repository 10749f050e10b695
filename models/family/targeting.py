"""The capability of sending campaigns to some places only."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import NamedTuple

from models.family.base import Chooser
from models.family.comparison import Comparison
from models.family.core import Model
from models.family.exhibits import PlaceMap
from models.family.results import Entry
from models.inputs.document import P, S, Strategy


class Targeted(NamedTuple):
    """Campaigns in some places, beside the same ones everywhere."""

    names: Sequence[str]
    noun: str
    """What the places are called, in the plural."""
    people: float
    """Their share of everyone."""
    is_lowest: bool
    is_one_round: bool
    benefit: float
    doses: float
    """Both are shares of the national campaigns'."""
    national: Strategy
    campaigns: Sequence[str]
    """Each in words."""
    is_whole_plan: bool = True
    """If not, the plan's own figures are no credit to these campaigns."""

    @property
    def is_upper_bound(self) -> bool:
        """A model keeps infection among the least reached more than real outbreaks do."""
        return self.benefit > 0.75 and self.doses < 0.5


class Targets(Model[P, S]):
    @abstractmethod
    def beside_national(self, comparison: Comparison[P, S], entry: Entry[S]) -> Targeted | None:
        """None without a targeted campaign, or if a national one would do no clear good."""

    @abstractmethod
    def place_map(self, comparison: Comparison[P, S], choose: Chooser) -> PlaceMap | None:
        """None without a table of places."""

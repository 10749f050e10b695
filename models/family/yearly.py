"""The capability of being compared by calendar year."""

from abc import abstractmethod
from collections.abc import Iterator

from models.family.base import Chooser, Family
from models.family.comparison import Comparison
from models.family.exhibits import Exhibit
from models.inputs.document import P, S


class ChartsYears(Family[P, S]):
    """Its own charts take the place of Compare's curves over time."""

    @abstractmethod
    def yearly_charts(self, comparison: Comparison[P, S], choose: Chooser) -> Iterator[Exhibit]:
        """The main one first."""

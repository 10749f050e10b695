"""The capability of being run with whole people, at random."""

from abc import abstractmethod
from typing import ClassVar

from models.contagion.tally import Batch, Tally
from models.family.core import Model
from models.inputs.document import P, S


class Stochastic(Model[P, S]):
    quick_runs: ClassVar[int]
    """About how many runs of a usual scenario take a fifth of a second."""

    @abstractmethod
    def can_start(self, parameters: P, people: int) -> bool:
        """Whether anyone is infected at the start, or infection is imported."""

    @abstractmethod
    def random_runs(self, parameters: P, strategy: S, batch: Batch) -> Tally: ...

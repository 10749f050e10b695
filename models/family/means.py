"""The capability of answering with a mean over runs, since one run's outbreaks have no skill."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import ClassVar, NamedTuple

from models.family.core import Model
from models.family.results import Run
from models.inputs.document import P, S, Scenario
from models.inputs.ranges import Draw
from models.numerics.conventions import Array
from models.numerics.workers import CallRunner


class Means(NamedTuple):
    runs: list[Run]
    """One for each strategy."""
    draws: list[Draw]
    """Those that every strategy could be run at."""
    failed: int


class AveragesRuns(Model[P, S]):
    runs_at_a_glance: ClassVar[int]

    @abstractmethod
    def totals_by_draw(
        self,
        scenario: Scenario[P, S],
        strategies: Sequence[S],
        draws: Sequence[Draw],
        mapper: CallRunner,
    ) -> list[Mapping[str, Array]]:
        """For each strategy, each outcome at each draw; NaN where it cannot be run."""

    @abstractmethod
    def means(
        self,
        scenario: Scenario[P, S],
        strategies: Sequence[S],
        draws: Sequence[Draw],
        mapper: CallRunner,
    ) -> Means:
        """With `Run.by_draw`, and without what needs a run at the scenario's own values."""

    @abstractmethod
    def with_one_run(
        self, scenario: Scenario[P, S], strategies: Sequence[S], means: Means, mapper: CallRunner
    ) -> list[Run]:
        """With R, and whatever else comes from that run."""

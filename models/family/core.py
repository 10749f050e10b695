"""What every family must be able to compute."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Generic

import numpy as np

from models.family.invasion import Invasion
from models.family.results import Run, Trajectory, weekly_times
from models.inputs.document import TODAY, P, S, Scenario
from models.inputs.naming import with_names
from models.inputs.problems import CannotApply
from models.inputs.validation import by_kind
from models.numerics.conventions import FINE, Array
from models.numerics.workers import CallRunner, on_all_cores


@dataclass(frozen=True)
class Units:
    are_shares: bool = True
    """For families of the first release, which say by this whether they are `CountsPeople`."""
    disease_cost: str = "Years spent infectious, per head of population."
    vaccination_cost: str = "Doses to newborns and susceptible people, per head of population."
    disease_unit: str = "years per head"
    vaccination_unit: str = "doses per head"


class Model(ABC, Generic[P, S]):
    key: ClassVar[str]
    scenario_type: type[Scenario[P, S]]
    units: ClassVar[Units] = Units()

    @abstractmethod
    def baseline(self, parameters: P) -> S:
        """What the strategies are compared with, in a scenario without `current`."""

    def baseline_of(self, scenario: Scenario[P, S]) -> S:
        if (today := scenario.current) is None:
            return self.baseline(scenario.parameters)
        return today.model_copy(update={"name": today.name.strip() or TODAY, "hidden": False})

    def solved(self, scenario: Scenario[P, S], card: Any, mapper: CallRunner = on_all_cores) -> S:
        """The strategy that a card stands for, and which is run. May raise `CannotApply`."""
        return card  # type: ignore[no-any-return]

    def solved_at(
        self, scenario: Scenario[P, S], index: int, mapper: CallRunner = on_all_cores
    ) -> S:
        """The same for one of the scenario's own, whose path an error then names."""
        try:
            return self.solved(scenario, scenario.strategies[index], mapper)
        except CannotApply as error:
            raise error.within(f"strategies.{index}") from None

    def with_only(self, scenario: Scenario[P, S], cards: Sequence[Any]) -> Scenario[P, S]:
        """With these cards in place of its own, to which none of them stays tied."""
        kept = (card if card.tied_to is None else self.solved(scenario, card) for card in cards)
        return scenario.model_copy(update={"strategies": tuple(kept)})

    def expanded(
        self,
        scenario: Scenario[P, S],
        mapper: CallRunner = on_all_cores,
        *,
        skip_hidden: bool = False,
    ) -> Scenario[P, S]:
        """With each card written out as the strategy that it stands for."""
        named = with_names(scenario)
        cards = tuple(
            card if skip_hidden and card.hidden else self.solved_at(named, index, mapper)
            for index, card in enumerate(named.strategies)
        )
        return named.model_copy(update={"strategies": cards})

    @abstractmethod
    def compartments(self, parameters: P) -> Mapping[str, str]:
        """Labels by series name."""

    @abstractmethod
    def run(self, parameters: P, strategy: S, years: float) -> Run:
        """Every result, and the trajectory at `output_times` and wherever it turns or jumps."""

    @abstractmethod
    def trajectory(
        self, parameters: P, strategy: S, times: Array, tolerance: float = FINE
    ) -> Trajectory:
        """A run up to the last of these times, sampled from no later than the first."""

    @abstractmethod
    def invasion(self, parameters: P, strategy: S) -> Invasion | None:
        """None for a strategy without a fixed schedule."""

    def output_times(self, parameters: P, start: float, end: float) -> Array:
        """The regular times at which series are reported."""
        return weekly_times(start, end)

    def is_one_outbreak(self, parameters: P) -> bool:
        """Whether nobody becomes susceptible, as in a school: elimination then means nothing."""
        return False

    def shared_results(self, parameters: P) -> Mapping[str, Any]:
        """Those that belong to no one strategy, under their public names."""
        return {}

    # The same for many runs. A family whose solver takes several at once replaces these.

    runs_at_once: ClassVar[int] = 1
    """How many runs they should be given together."""

    def trajectories(
        self, runs: Sequence[tuple[P, S]], times: Array, tolerance: float
    ) -> list[Trajectory]:
        return [self.trajectory(*run, times, tolerance) for run in runs]

    def totals(
        self, runs: Sequence[tuple[P, S, float]], start: float, tolerance: float
    ) -> list[dict[str, float]]:
        """For each (parameters, strategy, end), the totals from `start` on."""
        return [
            self.trajectory(parameters, strategy, np.array([start, end]), tolerance).totals(start)
            for parameters, strategy, end in runs
        ]

    def growth_rates(self, runs: Sequence[tuple[P, S]]) -> list[float]:
        """NaN for a strategy without a fixed schedule."""
        invasions = (self.invasion(*run) for run in runs)
        return [invasion.growth_rate() if invasion else np.nan for invasion in invasions]

    @property
    def parameters_type(self) -> type[P]:
        return self.scenario_type.model_fields["parameters"].annotation  # type: ignore[return-value]

    @property
    def strategy_types(self) -> dict[str, type[S]]:
        return by_kind(self.scenario_type.model_fields["strategies"].annotation)

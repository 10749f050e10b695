"""What a model family provides. Every page and analysis is written against this alone."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Protocol, TypeVar

import numpy as np

from models.document import P, S, Scenario, Strategy
from models.invasion import Invasion
from models.results import FINE, Array, Delivery, Run, Trajectory, weekly_times
from models.search import Limits, Search
from models.validation import by_kind, validate

if TYPE_CHECKING:
    from models.analysis.compare import Comparison, Entry
    from models.exhibits import Cell, Column, Exhibit

S_contra = TypeVar("S_contra", bound=Strategy, contravariant=True)


@dataclass(frozen=True)
class Preset:
    key: str
    title: str
    note: str
    """Where the values come from, and which are assumed."""
    document: Mapping[str, Any]


@dataclass(frozen=True)
class Exploration:
    """A scenario, with the settings of the Explore view that give one of the paper's figures."""

    label: str
    document: Mapping[str, Any]
    options: Mapping[str, str]


class Continuation(Protocol[P, S_contra]):
    def restarted(self, parameters: P, trajectory: Trajectory) -> P:
        """Parameters that start where a run of whole years ended."""

    def lyapunov_exponent(self, parameters: P, strategy: S_contra) -> float:
        """The largest, per year."""


Chooser = Callable[[str, str, Mapping[str, str]], str]
"""Given a key, a label and labelled choices, offers them to the user and returns the one chosen."""


@dataclass(frozen=True)
class Units:
    are_shares: bool = True
    """Whether series are shares of the population, or else numbers of individuals."""
    disease_cost: str = "Years spent infectious, per head of population."
    vaccination_cost: str = "Doses to newborns and susceptible people, per head of population."
    disease_unit: str = "years per head"
    vaccination_unit: str = "doses per head"


@dataclass(frozen=True)
class Study:
    """Exhibits that take long enough to be made only on request."""

    key: str
    label: str
    exhibits: Callable[[Comparison[Any, Any]], Sequence[Exhibit]]


@dataclass(frozen=True)
class Equilibrium:
    name: str
    state: Mapping[str, float]
    stable: bool | None
    """None where stability is not established."""
    details: Mapping[Column, Cell] = field(default_factory=dict, kw_only=True)


class Family(ABC, Generic[P, S]):
    key: ClassVar[str]
    title: ClassVar[str]
    question: ClassVar[str]
    """What an analyst would come to this family to ask."""
    summary: ClassVar[str]
    presets: ClassVar[Sequence[Preset]]
    """The page opens on the first."""
    scenario_type: type[Scenario[P, S]]
    settling_years: ClassVar[float | None] = 300
    """How long to run before what remains is called the attractor; None if there is none."""
    units: ClassVar[Units] = Units()
    studies: ClassVar[Sequence[Study]] = ()
    explorations: ClassVar[Sequence[Exploration]] = ()
    continuation: Continuation[P, S] | None = None
    """For families whose whole state fits in their parameters."""
    runs_at_once: ClassVar[int] = 1
    """How many runs `totals` and `trajectories` should be given together."""

    @abstractmethod
    def baseline(self, parameters: P) -> S:
        """What the strategies are compared with."""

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

    @abstractmethod
    def searches(self, scenario: Scenario[P, S], limits: Limits) -> Sequence[Search[S]]:
        """The strategies that the optimiser may try, simplest first."""

    @abstractmethod
    def equilibria(self, parameters: P, strategy: S) -> Sequence[Equilibrium]:
        """Where the model would rest with the seasons and the schedule averaged out."""

    @abstractmethod
    def exhibits(self, view: str, comparison: Comparison[P, S]) -> Sequence[Exhibit]:
        """What this family adds to the `compare`, `dynamics` or `model` view."""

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

    def delivery(self, parameters: P, strategy: S, trajectory: Trajectory) -> Delivery:
        """For strategies that vaccinate newborns and in pulses."""
        pulses, series = trajectory.pulses, trajectory.series
        after = np.searchsorted(trajectory.times, pulses.times, "right") - 1
        everyone = sum(series[name][after] for name in self.compartments(parameters))
        wasted = np.zeros(len(trajectory.times))
        wasted[after] = pulses.coverages * everyone - pulses.doses
        doses = series["vaccination_cost"] + wasted.cumsum()
        return Delivery(pulses.times[pulses.coverages > 0], trajectory.times, doses)

    def closeups(
        self, comparison: Comparison[P, S], entry: Entry[S], choose: Chooser
    ) -> Iterator[Exhibit]:
        """Exhibits about one strategy. A choice is shown with the exhibit that follows it."""
        return iter(())

    def conform(self, draft: dict[str, Any]) -> Mapping[str, Any]:
        """Values, by path, for the fields of a page's unchecked draft that must follow others."""
        return {}

    def remarks(self, comparison: Comparison[P, S]) -> Sequence[str]:
        """Sentences to add to the verdict."""
        return ()

    def cautions(self, comparison: Comparison[P, S]) -> Sequence[str]:
        """Warnings to add to the verdict's."""
        return ()

    def derive(self, offer: str, parameters: P, strategy: S, years: float) -> S:
        """The strategy that one of `strategy.offers` stands for."""
        raise KeyError(offer)

    def portrait_axes(self, parameters: P) -> Sequence[str]:
        """The compartments of a phase portrait: the first across, and the last up."""
        return "susceptible", "exposed", "infectious"

    def output_times(self, parameters: P, start: float, end: float) -> Array:
        """The regular times at which series are reported."""
        return weekly_times(start, end)

    @property
    def parameters_type(self) -> type[P]:
        return self.scenario_type.model_fields["parameters"].annotation  # type: ignore[return-value]

    @property
    def strategy_types(self) -> dict[str, type[S]]:
        return by_kind(self.scenario_type.model_fields["strategies"].annotation)

    def example(self, preset: Preset | None = None) -> Scenario[P, S]:
        document = (preset or self.presets[0]).document
        return validate(self.scenario_type, {"model": self.key, **document})

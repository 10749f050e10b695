"""What only some families can do. A family inherits those it has; `isinstance` asks for one."""

from abc import abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple, Protocol, TypeVar

import numpy as np

from models.family.core import Model
from models.family.exhibits import Cell, Column, Sheet
from models.family.results import Delivery, Given, Trajectory
from models.family.search import Limits, Search
from models.inputs.document import P, S, Scenario, Strategy
from models.numerics.conventions import Array

S_contra = TypeVar("S_contra", bound=Strategy, contravariant=True)


class CountsPeople(Model[P, S]):
    """Its series are shares of a population, and it counts cases and doses, which can be priced."""

    def delivery(self, parameters: P, strategy: S, trajectory: Trajectory) -> Delivery:
        """For strategies that vaccinate newborns and in pulses."""
        pulses, series = trajectory.pulses, trajectory.series
        after = np.searchsorted(trajectory.times, pulses.times, "right") - 1
        everyone = sum(series[name][after] for name in self.compartments(parameters))
        wasted = np.zeros(len(trajectory.times))
        wasted[after] = pulses.coverages * everyone - pulses.doses
        doses = series["vaccination_cost"] + wasted.cumsum()
        return Delivery(pulses.times[pulses.coverages > 0], trajectory.times, doses)

    def price_source(self, scenario: Scenario[P, S]) -> str:
        """A sentence that cites the scenario's dose prices, if they are the family's own."""
        return ""

    def price_levels(self, scenario: Scenario[P, S]) -> Sequence[tuple[str, str, bool]]:
        """The sets of prices that it offers: each one's key and name, and whether it is in use."""
        return ()

    def newly_reached(self, scenario: Scenario[P, S], strategy: S) -> Array:
        """Per head, at the start of each month: doses to people whom today's programme misses."""
        return np.zeros(0)

    def is_too_fast(self, scenario: Scenario[P, S], strategy: S) -> bool:
        """Whether it raises coverage faster than the best tenth of countries have."""
        return False

    def totals_with_doses(
        self, runs: Sequence[tuple[P, S, float]], start: float, tolerance: float
    ) -> list[dict[str, float]]:
        """`totals`, and the `doses` given in the same years."""
        found = []
        for parameters, strategy, end in runs:
            trajectory = self.trajectory(parameters, strategy, np.array([start, end]), tolerance)
            doses = self.delivery(parameters, strategy, trajectory).since(start)
            found.append(trajectory.totals(start) | {"doses": doses})
        return found


class Purchases(NamedTuple):
    given: Given
    """Per head."""
    campaigns: int


class CountsEveryDose(CountsPeople[P, S]):
    """Its VC is every dose given, which the schedule fixes whatever the epidemic does."""

    @abstractmethod
    def purchases(self, parameters: P, strategy: S, start: int, end: int) -> Purchases:
        """In these whole years, without a run."""

    def doses_between(self, parameters: P, strategy: S, start: int, end: int) -> float:
        return float(self.purchases(parameters, strategy, start, end).given.doses)


class Costly(Model[P, S]):
    """A run takes tens of milliseconds, so analyses start from fewer points and waste none."""


class TableInput(NamedTuple):
    path: str
    """Within the parameters."""
    label: str
    text: str
    credit: str = ""
    """Whose published figures they are."""
    values: Sequence[Any] = ()
    """Those that may each have a source."""


class HasTables(Model[P, S]):
    """It has inputs and results that are tables, for reports and workbooks."""

    @abstractmethod
    def table_inputs(self, parameters: P) -> Iterable[TableInput]:
        """Each in a line or two."""

    @abstractmethod
    def result_tables(self, comparison: Any) -> Sequence[Sheet]:
        """A workbook's further sheets, for a `Comparison`."""


class Settles(Model[P, S]):
    """It stays bounded, and so has a long run to show."""

    settling_years: ClassVar[float] = 300
    """How long to run before what remains is called the attractor."""


@dataclass(frozen=True)
class Equilibrium:
    name: str
    state: Mapping[str, float]
    stable: bool | None
    """None where stability is not established."""
    details: Mapping[Column, Cell] = field(default_factory=dict, kw_only=True)


class HasEquilibria(Model[P, S]):
    @abstractmethod
    def equilibria(self, parameters: P, strategy: S) -> Sequence[Equilibrium]:
        """Where the model would rest with the seasons and the schedule averaged out."""


class Optimisable(Model[P, S]):
    idle_limits: ClassVar[tuple[str, ...]] = ()
    """The names of those that mean nothing here."""
    prefers_horizon: ClassVar[bool] = False
    """Whether a page should judge within the horizon, as where the population keeps changing."""
    search_scope: ClassVar[str] = ""
    """What `searches` covers, where an answer would mislead without it."""
    spending_scope: ClassVar[str] = "The plan takes the place of the baseline, and of its spending."
    """What `uses_of_money` covers."""

    @abstractmethod
    def searches(self, scenario: Scenario[P, S], limits: Limits) -> Sequence[Search[S]]:
        """The strategies that the optimiser may try, simplest first."""

    def uses_of_money(self, scenario: Scenario[P, S], limits: Limits) -> Sequence[Search[S]]:
        """Those to try for the best use of a sum."""
        return self.searches(scenario, limits)

    def leaner(self, scenario: Scenario[P, S], plan: S) -> Sequence[S]:
        """A plan from `uses_of_money`, without one or other of the things that it adds."""
        return ()


class Continuation(Protocol[P, S_contra]):
    def restarted(self, parameters: P, trajectory: Trajectory) -> P:
        """Parameters that start where a run of whole years ended."""

    def lyapunov_exponent(self, parameters: P, strategy: S_contra) -> float:
        """The largest, per year."""


class Continues(Model[P, S]):
    """Its whole state fits in its parameters, which a bifurcation diagram needs."""

    continuation: Continuation[P, S]


class Fittable(Model[P, S]):
    """`models.fitting` can fit it to reported cases."""

"""A run in two parts, so that a moving slider need wait only for the first."""

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from models.family.core import Model
from models.family.results import Run
from models.inputs.document import P, S
from models.numerics.estimate import Estimate
from models.numerics.workers import CallRunner, on_all_cores


@dataclass(frozen=True)
class SecondLook:
    estimates: Mapping[str, Estimate]
    """The first look's figures, with their margins."""
    extras: Mapping[str, Any] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    growth_rate: float | None = None
    """Where the first look leaves it out."""

    @property
    def is_telling(self) -> bool:
        """Whether a verdict would read differently without it."""
        return bool(self.notes) or any(figure.margin for figure in self.estimates.values())

    def added_to(self, run: Run) -> Run:
        own: dict[str, Any] = {n: f for n, f in self.estimates.items() if n not in run.harms}
        if self.growth_rate is not None:
            own["growth_rate"] = self.growth_rate
        return replace(
            run,
            **own,
            harms={name: self.estimates[name] for name in run.harms},
            extras={**run.extras, **self.extras},
            notes=run.notes + self.notes,
        )


class HasQuickRun(Model[P, S]):
    """The check for chaos, and whatever else changes no figure, is much of what a run costs."""

    @abstractmethod
    def first_look(self, parameters: P, strategy: S, years: float) -> Run:
        """Every figure that Compare shows, at its full accuracy but with no margin."""

    @abstractmethod
    def second_look(
        self, parameters: P, strategy: S, years: float, first: Mapping[str, float], persists: bool
    ) -> SecondLook:
        """Given the values of the first look's `estimates`, and whether its R is above 1."""

    def second_looks(
        self, calls: Sequence[tuple[P, S, float]], runs: Sequence[Run], mapper: CallRunner
    ) -> list[SecondLook]:
        further = [
            (*call, {n: f.value for n, f in run.estimates.items()}, run.persists)
            for call, run in zip(calls, runs, strict=True)
        ]
        return mapper(self.second_look, further)

    def run(self, parameters: P, strategy: S, years: float) -> Run:
        first = self.first_look(parameters, strategy, years)
        (second,) = self.second_looks([(parameters, strategy, years)], [first], on_all_cores)
        return second.added_to(first)


def without_margins(figures: Mapping[str, float]) -> dict[str, Any]:
    return {name: Estimate(value) for name, value in figures.items()}

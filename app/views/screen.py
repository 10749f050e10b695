"""What a view is given."""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from app.display.panels import Choice, Panel, Verdict
from models.analysis.compare import compare
from models.analysis.expected import checks_of_means, compare_means
from models.analysis.robustness import Robustness, robustness_of
from models.family.base import Chooser, Family
from models.family.capabilities import (
    CountsPeople,
)
from models.family.comparison import Comparison
from models.family.exhibits import Exhibit, Prose
from models.family.means import AveragesRuns
from models.inputs.document import Scenario
from models.inputs.problems import CannotApply
from models.numerics.sharing import lazy
from models.numerics.workers import CallRunner
from models.registry import FAMILIES


class Job(NamedTuple):
    key: str
    result: Any
    """Rough, or None, until it is finished."""
    is_finished: bool


Jobs = Callable[[Callable[..., Any], tuple[Any, ...]], Job]
"""Gets the result of calling a long function, which takes a `report` argument."""


def at_once(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
    return Job("", function(*arguments), True)


def not_yet(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
    return Job("", None, False)


def _shown(exhibit: Exhibit) -> Exhibit | Verdict:
    if isinstance(exhibit, Prose) and exhibit.headline:
        return Verdict(exhibit.headline, exhibit.caption, key=exhibit.key)
    return exhibit


@dataclass(frozen=True)
class Screen:
    scenario: Scenario[Any, Any]
    mapper: CallRunner
    options: Mapping[str, str] = field(default_factory=dict)
    jobs: Jobs = at_once
    """For work that the user has asked for."""
    look_up: Jobs = not_yet
    """For work that is shown only if it is there already."""
    view: str = "compare"
    upload: bytes | None = None
    fetch: Callable[[str], bytes | None] = lambda token: None
    """Any upload that is still kept, by its secret."""
    checks_later: bool = False
    """For the live page, which asks how firm the verdict is once its sliders rest."""
    is_glance: bool = False
    """While a slider moves: first looks alone, and none of the family's further panels."""

    is_one_run: bool = False
    """For a view of compartments, which a mean over runs does not have."""
    set_aside: Mapping[int, str] = field(default_factory=dict)
    """By index, why cards that stand for no schedule are hidden in `scenario`."""

    def without_faulty_cards(self) -> "Screen":
        """For a page, where the other cards go on working."""
        cards, reasons = [*self.scenario.strategies], {}
        for index, card in enumerate(cards):
            try:
                card.hidden or self.family.solved(self.scenario, card, self.mapper)
            except CannotApply as error:
                reasons[index] = error.problems[0].message
        return (
            replace(self, scenario=self._hiding(reasons, True), set_aside=reasons)
            if reasons
            else self
        )

    @property
    def as_written(self) -> Scenario[Any, Any]:
        """To save or share."""
        return self._hiding(self.set_aside, False)

    def _hiding(self, indices: Container[int], hidden: bool) -> Scenario[Any, Any]:
        cards = (
            card.model_copy(update={"hidden": hidden}) if index in indices else card
            for index, card in enumerate(self.scenario.strategies)
        )
        return self.scenario.model_copy(update={"strategies": tuple(cards)})

    @property
    def family(self) -> Family[Any, Any]:
        return FAMILIES[self.scenario.model]

    @property
    def counts_people(self) -> bool:
        return isinstance(self.family, CountsPeople)

    @lazy
    def from_today(self) -> Comparison[Any, Any]:
        """For searches, sweeps and chance, which take one run and start from the baseline."""
        return compare(self.scenario, self.mapper, skip_hidden=True, at_a_glance=self.is_glance)

    @lazy
    def means(self) -> Comparison[Any, Any]:
        """The same, as a mean over runs where the family answers so."""
        if self.is_one_run or not isinstance(self.family, AveragesRuns):
            return self.from_today
        return compare_means(
            self.scenario, self.mapper, skip_hidden=True, at_a_glance=self.is_glance
        )

    @lazy
    def comparison(self) -> Comparison[Any, Any]:
        """The one result, which the answer, the tables, Economics and the exports all read."""
        return self.means.against_reference()

    @lazy
    def robustness(self) -> Robustness:
        return (checks_of_means if self.comparison.draws else robustness_of)(self.comparison)

    def choose(self, key: str, label: str, choices: Mapping[str, str], default: str = "") -> Choice:
        """The option with this key. Unless it is set, it is the default or else the first."""
        value = self.options.get(key, default)
        value = value if value in choices else default or next(iter(choices))
        return Choice(key, label, value, list(choices.items()))

    def with_choices(
        self, exhibits: Callable[[Chooser], Iterable[Exhibit]], *always: Choice
    ) -> Iterator[Panel]:
        """A panel for each exhibit, with the choices that were made since the one before."""
        controls = list(always)

        def choose(key: str, label: str, choices: Mapping[str, str]) -> str:
            controls.append(self.choose(key, label, choices))
            return controls[-1].value

        for exhibit in exhibits(choose):
            yield Panel(_shown(exhibit), tuple(controls))
            del controls[len(always) :]

    def family_panels(self, view: str) -> list[Panel]:
        exhibits = [] if self.is_glance else self.family.exhibits(view, self.comparison)
        return [Panel(_shown(exhibit)) for exhibit in exhibits]

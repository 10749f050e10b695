"""A model with its page: what it is called, its examples, and what it adds to the shared views."""

from abc import abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, cast

from models.family.comparison import Comparison
from models.family.core import Model
from models.family.examples import Exploration, Preset
from models.family.exhibits import Exhibit
from models.family.results import Entry
from models.family.same_doses import TiesDoses
from models.inputs.document import P, S, Scenario
from models.inputs.economics import UNPRICED
from models.inputs.matching_doses import SAME_DOSES
from models.inputs.naming import with_names
from models.inputs.validation import validate
from models.released import absent_capability

Chooser = Callable[[str, str, Mapping[str, str]], str]
"""Given a key, a label and labelled choices, offers them to the user and returns the one chosen."""


@dataclass(frozen=True)
class Study:
    """Exhibits that take long enough to be made only on request."""

    key: str
    label: str
    exhibits: Callable[[Comparison[Any, Any]], Sequence[Exhibit]]


class Family(Model[P, S]):
    title: ClassVar[str]
    question: ClassVar[str]
    """What an analyst would come to this family to ask."""
    summary: ClassVar[str]
    presets: ClassVar[Sequence[Preset]]
    """The page opens on the first."""

    @abstractmethod
    def exhibits(self, view: str, comparison: Comparison[P, S]) -> Sequence[Exhibit]:
        """What this family adds to the `compare`, `dynamics`, `history` or `model` view."""

    def example(self, preset: Preset | None = None) -> Scenario[P, S]:
        document = (preset or self.presets[0]).document
        return with_names(validate(self.scenario_type, {"model": self.key, **document}))

    # Further additions to the page. Each is empty by default, so a view need not ask.

    no_chance: ClassVar[str] = "It has no form with whole people."
    """Why not, for a family that is not `Stochastic`."""
    studies: ClassVar[Sequence[Study]] = ()
    explorations: ClassVar[Sequence[Exploration]] = ()

    own_views: ClassVar[Mapping[str, str]] = {}
    """Labels, by key, of the views that `own_view` fills."""

    def own_view(
        self, key: str, comparison: Comparison[P, S], choose: Chooser
    ) -> Iterator[Exhibit]:
        """A choice is shown with the exhibit that follows it."""
        return iter(())

    def closeups(
        self, comparison: Comparison[P, S], entry: Entry[S], choose: Chooser
    ) -> Iterator[Exhibit]:
        """Exhibits about one strategy. A choice is shown with the exhibit that follows it."""
        return iter(())

    def conform(self, draft: dict[str, Any]) -> Mapping[str, Any]:
        """Values, by path, for the fields of a page's unchecked draft that must follow others."""
        prices = draft.get("economics")
        # The first price typed makes the block, which must not take up a file's cost of illness.
        is_begun = isinstance(prices, dict) and "cost_per_case" not in prices
        return (
            {"economics": UNPRICED.model_dump(mode="json") | draft["economics"]} if is_begun else {}
        )

    def hints(self, scenario: Scenario[P, S]) -> Mapping[str, str]:
        """Remarks to show beside fields, by path."""
        return {}

    def labels(self, scenario: Scenario[P, S]) -> Mapping[str, str]:
        """To show in place of fields' own, by path."""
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

    def card_offered(self, offer: str, scenario: Scenario[P, S], index: int) -> S:
        """The same, for a family whose offers need the rest of the scenario."""
        if offer == SAME_DOSES and isinstance(self, TiesDoses):
            return cast(S, self.tied_rival(scenario, index))
        return self.derive(offer, scenario.parameters, scenario.strategies[index], scenario.years)

    def supplied(self, scenario: Scenario[P, S]) -> Mapping[str, str]:
        """By path, in words: where inputs come from that are still as this family supplies them."""
        return {}

    def assumptions(self, scenario: Scenario[P, S]) -> Sequence[str]:
        """What the scenario takes for granted, as its inputs and their sources now stand."""
        return ()

    def portrait_axes(self, parameters: P) -> Sequence[str]:
        """The compartments of a phase portrait: the first across, and the last up."""
        return "susceptible", "exposed", "infectious"

    locals()["__getattr__"] = absent_capability  # Out of mypy's sight, so it still finds typos.

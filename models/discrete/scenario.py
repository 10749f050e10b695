"""The scenario document of this family."""

from typing import Any, Literal, Self

from pydantic import model_validator

from models.discrete.matrices import MAX_SEASONS
from models.discrete.parameters import DiscreteParameters, example_seasons, shape_of
from models.discrete.strategies import AnyStrategy, Seasonal
from models.inputs.document import Scenario, horizon
from models.inputs.problems import Contradiction


class DiscreteScenario(Scenario[DiscreteParameters, AnyStrategy]):
    """A periodic matrix model and the coverages to compare."""

    model: Literal["discrete"] = "discrete"
    years: float = horizon(10)

    @model_validator(mode="after")
    def _one_coverage_a_season(self) -> Self:
        seasons = len(self.parameters.transition or ()) or self.parameters.seasons
        for path, strategy in self.programmes().items():
            if isinstance(strategy, Seasonal) and (given := len(strategy.coverage)) != seasons:
                message = f"it has {given} entries; use one for each of the {seasons} seasons."
                raise Contradiction([f"{path}.coverage"], message)
        return self


def resized_lists(draft: dict[str, Any]) -> dict[str, Any]:
    """The lists of an unchecked scenario that no longer fit its seasons or classes, stretched."""
    fields, strategies = draft.get("parameters"), draft.get("strategies")
    if not isinstance(fields, dict) or not isinstance(strategies, list):
        return {}
    seasons, classes = shape_of(fields)
    wanted = {
        "juvenile_recovery": example_seasons(fields),
        "adult_recovery": example_seasons(fields),
    }
    lists = {
        f"parameters.{name}": (fields.get(name), length)
        for name, length in (wanted | {"initial_infected": classes}).items()
    }
    cards = {f"strategies.{place}": strategy for place, strategy in enumerate(strategies)}
    for path, strategy in (cards | {"current": draft.get("current")}).items():
        if isinstance(strategy, dict):
            lists[f"{path}.coverage"] = strategy.get("coverage"), min(seasons, MAX_SEASONS)
    return {
        path: [old[k * len(old) // length] for k in range(length)]
        for path, (old, length) in lists.items()
        if isinstance(old, list) and old and len(old) != length
    }

"""A strategy whose coverage or rate is whatever gives it another's doses."""

from abc import abstractmethod
from typing import Any

import numpy as np

from models.family.capabilities import CountsPeople
from models.inputs.document import P, S, Scenario
from models.inputs.fields import quantities
from models.inputs.problems import CannotApply, Problem
from models.inputs.wording import mention
from models.numerics.workers import Mapper, on_all_cores
from models.words.messages import say

_MATCHED = 1e-9
"""Of the doses."""


class TiesDoses(CountsPeople[P, S]):
    """Its strategies that are `Matchable` can keep to another's doses."""

    def solved(self, scenario: Scenario[P, S], card: Any, mapper: Mapper = on_all_cores) -> S:
        if card.tied_to is None:
            return card  # type: ignore[no-any-return]
        other = dict(enumerate(scenario.strategies)).get(card.tied_to)
        if other is None or other.tied_to is not None:
            reason = say("Its doses must follow another strategy, whose own doses follow none.")
            raise CannotApply(Problem(("same_doses_as",), reason))
        free = card.model_copy(update={"same_doses_as": None})
        start = free.programme().model_copy(update={card.effort: 0.0})
        (effort,) = mapper(
            self._effort_for, [(scenario.parameters, start, other.programme(), scenario.years)]
        )
        if effort is None:
            reason = say(
                "No coverage or rate gives it the doses of {other}.", other=mention(other.title)
            )
            raise CannotApply(Problem(("same_doses_as",), reason))
        # A copy would otherwise be renamed, and its results could not be found by its card's name.
        kept = {"name": card.name, "auto_name": card.auto_name}
        return free.model_copy(update={card.effort: effort, **kept})  # type: ignore[no-any-return]

    def tied_rival(self, scenario: Scenario[P, S], index: int) -> S:
        model = scenario.strategies[index]
        index = index if model.tied_to is None else model.tied_to
        rival = self.rival_of(scenario.parameters, scenario.strategies[index], scenario.years)
        return rival.programme().model_copy(update={"same_doses_as": index, "auto_name": True})

    @abstractmethod
    def rival_of(self, parameters: P, strategy: S, years: float) -> S:
        """The plainest strategy to hold this one against, at any coverage or rate."""

    def doses_given(self, parameters: P, strategy: S, years: float) -> float:
        """Per head, to the immune too."""
        trajectory = self.trajectory(parameters, strategy, np.array([0.0, years]))
        return float(self.delivery(parameters, strategy, trajectory).doses[-1])

    def _effort_for(self, parameters: P, start: Any, other: S, years: float) -> float | None:
        """Doses are all but in proportion to it, so the secant method takes a step or two."""
        wanted, most = (
            self.doses_given(parameters, other, years),
            quantities(type(start))[start.effort].high,
        )

        def surplus(effort: float) -> float:
            trial = start.model_copy(update={start.effort: effort})
            return self.doses_given(parameters, trial, years) - wanted

        last, effort = (0.0, surplus(0.0)), 0.5
        for _ in range(12):
            now = effort, surplus(effort)
            if abs(now[1]) <= _MATCHED * wanted:
                return effort
            if now[1] == last[1]:
                return None
            effort = min(max(effort - now[1] * (now[0] - last[0]) / (now[1] - last[1]), 0.0), most)
            last = now
        return None

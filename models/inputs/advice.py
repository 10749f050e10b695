"""What a card shows beside a strategy's fields. A family registers what its kinds add."""

from functools import singledispatch
from typing import Any, NamedTuple

from models.inputs.document import NEWBORNS, Strategy
from models.inputs.fields import Row
from models.inputs.naming import in_words


class Offer(NamedTuple):
    """A card to add."""

    group: str
    label: str
    """Under its group."""
    card: Strategy
    alone: str
    """The label without the group."""


@singledispatch
def hints(strategy: Strategy, parameters: Any) -> dict[str, str]:
    """Remarks, by the path within it."""
    return {}


@singledispatch
def cautions(strategy: Strategy, scenario: Any, today: Strategy) -> dict[str, str]:
    """What its author may not have meant, by the path within it."""
    return {}


@singledispatch
def next_rows(strategy: Strategy, scenario: Any) -> dict[str, dict[str, Row]]:
    """For each of its lists, by the path within it: the rows that may be added, by label."""
    return {}


@singledispatch
def offers(today: Strategy, scenario: Any) -> list[Offer]:
    """What a page offers to add beside this baseline, in place of each kind's `starter`."""
    return []


@singledispatch
def without_each_part(card: Strategy) -> list[tuple[str, Strategy]]:
    """For a card of several parts: each in words, with the card that lacks it."""
    return []


@singledispatch
def combined(first: Strategy, second: Strategy, today: Strategy) -> Strategy | None:
    """A card with what both change in today's programme, if they change different things."""

    def rest(strategy: Strategy) -> dict[str, Any]:
        return strategy.programme().model_dump(exclude={NEWBORNS}) if in_words(strategy) else {}

    before = getattr(today, NEWBORNS, None)
    for routine, rounds in ((first, second), (second, first)):
        share = getattr(routine, NEWBORNS, None)
        only_newborns = share != before and rest(routine) == rest(today)
        only_rounds = getattr(rounds, NEWBORNS, None) == before
        if only_newborns and only_rounds and rest(rounds) not in ({}, rest(today)):
            return rounds.programme().model_copy(update={NEWBORNS: share, "auto_name": True})
    return None

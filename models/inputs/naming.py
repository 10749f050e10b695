"""Names for strategies, made from their own settings. A family registers its kinds' words."""

from collections import Counter
from functools import singledispatch
from typing import Any, TypeVar

from models.inputs.document import MAX_NAME_LENGTH, NEWBORNS, TODAY, Scenario, Strategy
from models.inputs.fields import Quantity, Row
from models.inputs.matching_doses import Matchable
from models.inputs.routine import RoutineStrategy
from models.words.amounts import age, last_age, month_name, percent
from models.words.messages import capitalised, joined, say

Named = TypeVar("Named", bound=Scenario[Any, Any])


def spoken(value: float, quantity: Quantity) -> str:
    """Months as people say them; empty for any other value."""
    if not (quantity.spoken_as and quantity.allows(value) and value % 1 == 0):
        return ""
    if quantity.spoken_as == "last_age":
        return last_age(int(value), quantity.high)
    return (age if quantity.spoken_as == "age" else month_name)(int(value))


@singledispatch
def row_in_words(row: Row) -> str:
    return row.in_words()


@singledispatch
def in_words(strategy: Strategy) -> str:
    """What it does besides `newborn_coverage`, in a few words; empty if nothing."""
    own = type(strategy).model_fields.keys() - Strategy.model_fields.keys() - {NEWBORNS}
    return strategy.label if own else ""


@singledispatch
def newborns_in_words(strategy: Strategy, share: str) -> str:
    return say("{share} of newborns", share=share)


@newborns_in_words.register
def _of_those_within_reach(strategy: RoutineStrategy, share: str) -> str:
    return say("{share} of reachable newborns", share=share)


@singledispatch
def describe(strategy: Strategy, today: Strategy | None = None) -> str:
    """What it does. Newborns whom today's programme vaccinates too go without saying."""
    if isinstance(strategy, Matchable) and strategy.tied_to is not None:
        return say("{strategy} at the same doses", strategy=strategy.steadily)
    own, words = getattr(strategy, NEWBORNS, None), in_words(strategy)
    newborns = newborns_in_words(strategy, percent(own or 0))
    if not words:
        if own is None:
            return strategy.label
        is_less = own and today and in_words(today)
        return (
            say("{newborns} only", newborns=newborns)
            if is_less
            else newborns
            if own
            else say("no vaccination")
        )
    if own is None or own == getattr(today, NEWBORNS, 0):
        return words
    if not own:
        return say("{strategy}, no newborns", strategy=words)
    return say("{newborns} + {strategy}", newborns=newborns, strategy=words)


@singledispatch
def doing(card: Strategy) -> str:
    """As a subject, such as "postponing campaigns by 2 years"; empty if only its name will do."""
    return (
        card.steadily
        if isinstance(card, Matchable) and card.tied_to is not None and card.auto_name
        else ""
    )


@singledispatch
def adding(card: Strategy, other: Strategy) -> str:
    """The same, for what it does beyond another card."""
    return ""


def automatic_name(strategy: Strategy, today: Strategy | None = None) -> str:
    name = capitalised(describe(strategy, today))
    room = MAX_NAME_LENGTH - len(" (16)")
    return name if len(name) <= room else f"{name[: room - 1]}…"


@singledispatch
def follows_settings(strategy: Strategy) -> bool:
    """Whether its name is ours to make."""
    return strategy.auto_name


def with_names(scenario: Named) -> Named:
    """With the automatic names written in. Cards that would share one are numbered."""
    if not any(map(follows_settings, scenario.programmes().values())):
        return scenario
    today = scenario.current
    if today and follows_settings(today) and not _spells_out_settings(today):
        today = _called(today, TODAY)
    seen = Counter(s.title for s in scenario.strategies if not follows_settings(s))
    cards = []
    for card in scenario.strategies:
        if follows_settings(card):
            name = automatic_name(card, scenario.current)
            seen[name] += 1
            card = _called(card, name if seen[name] == 1 else joined([name, f"({seen[name]})"]))
        cards.append(card)
    return scenario.model_copy(update={"current": today, "strategies": tuple(cards)})


def _called(strategy: Strategy, name: str) -> Any:
    return strategy.model_copy(update={"name": name, "auto_name": True})


def _spells_out_settings(today: Strategy) -> bool:
    """As files of the first release do. They keep that name while it is true."""
    return today.name.casefold() == f"{TODAY} ({describe(today)})".casefold()

"""One colour, dash pattern and marker for each strategy."""

from itertools import count
from typing import Any, NamedTuple

from models.inputs.document import MAX_STRATEGIES, Scenario

INK, MUTED, GRID, GREEN = "#1d2b36", "#566573", "#e6eaee", "#00795a"
FONT = '-apple-system, "Segoe UI", Roboto, "Liberation Sans", Arial, sans-serif'


class Look(NamedTuple):
    colour: str
    dash: str
    """Lengths of dashes and gaps in pixels; empty for a solid line."""
    symbol: str = "circle"


# Okabe and Ito's colour-blind-safe hues, with wine and indigo for their yellow and black.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255", "#332288")
_DASHES = ("", "9,3", "4,2", "10,3,2,3", "2,2")
_SYMBOLS = ("circle", "square", "diamond", "triangle-up", "triangle-down")

BASELINE_LOOK = Look("#8b959e", "")
NEUTRAL_LOOK = Look(INK, "")
STRATEGY_LOOKS = tuple(
    Look(_COLOURS[slot % 8], _DASHES[slot % 5], _SYMBOLS[slot % 5])
    for slot in range(MAX_STRATEGIES)
)


def colour_slots(scenario: Scenario[Any, Any]) -> list[int]:
    """Each strategy's own slot, or else the first that is free."""
    taken = {strategy.colour for strategy in scenario.strategies}
    free = (slot for slot in count() if slot not in taken)
    return [next(free) if s.colour is None else s.colour for s in scenario.strategies]


def with_colours(scenario: Scenario[Any, Any]) -> Scenario[Any, Any]:
    """Fix each strategy's colour, so that removing another does not change it."""
    pairs = zip(scenario.strategies, colour_slots(scenario), strict=True)
    strategies = tuple(strategy.model_copy(update={"colour": slot}) for strategy, slot in pairs)
    return scenario.model_copy(update={"strategies": strategies})


def looks_by_owner(scenario: Scenario[Any, Any]) -> list[Look]:
    """One more than the scenario needs, for a strategy that a view proposes."""
    slots = colour_slots(scenario)
    spare = min(set(range(MAX_STRATEGIES)) - set(slots), default=0)
    return [BASELINE_LOOK, *(STRATEGY_LOOKS[slot] for slot in (*slots, spare))]


def tint(colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(colour[1:])
    return f"rgba({red},{green},{blue},{opacity:.2f})"


def paler(colour: str) -> str:
    """Mixed with white, since WebGL lines draw transparency in the wrong colour."""
    return "#" + bytes(round(0.38 * part + 0.62 * 255) for part in bytes.fromhex(colour[1:])).hex()

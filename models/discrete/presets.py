"""Ready scenarios, around Example 1 of the paper."""

from typing import Any

from models.family.examples import PAPERS, Preset
from models.words.messages import say


def _constant(coverage: float) -> dict[str, Any]:
    return {"auto_name": True, "kind": "constant", "coverage": coverage}


def _seasonal(*coverage: float) -> dict[str, Any]:
    return {"auto_name": True, "kind": "seasonal", "coverage": coverage}


PRESETS = (
    Preset(
        "which-season",
        say("The same coverage: which season?"),
        say(
            "The paper’s juveniles and adults, who recover more slowly in season 1. The coverages, "
            "which add up alike, the starting numbers and the population are our choice."
        ),
        {
            "population": 10_000,
            "parameters": {"initial_infected": [10, 10]},
            "strategies": [_seasonal(0, 0.6), _seasonal(0.6, 0), _constant(0.3)],
        },
    ),
    Preset(
        "example-1",
        "Example 1: juveniles and adults",
        "From the paper. The starting numbers and the population are our choice.",
        {
            "population": 10_000,
            "parameters": {"initial_infected": [10, 10]},
            "strategies": [
                _seasonal(0, 0.7),
                _constant(0.46),
                _constant(0.35),
            ],
        },
        group=PAPERS,
    ),
    Preset(
        "months",
        "Twelve months",
        "Illustrative. The paper's rates, with recovery varying smoothly over twelve seasons.",
        {
            "years": 3,
            "population": 10_000,
            "parameters": {"seasons": 12, "initial_infected": [10, 10]},
            "strategies": [
                _seasonal(0, 0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 0),
                _constant(0.333),
            ],
        },
    ),
    Preset(
        "own",
        "Your own matrices",
        "Invented: children, adults and the elderly over a winter and a summer. Paste over it.",
        {
            "population": 10_000,
            "parameters": {
                "transition": [[[0.3, 0, 0], [0.02, 0.2, 0], [0, 0.01, 0.4]]] * 2,
                "infection": [
                    [[1.2, 0.3, 0.1], [0.4, 0.6, 0.2], [0.1, 0.2, 0.4]],
                    [[0.4, 0.1, 0.05], [0.15, 0.3, 0.1], [0.05, 0.1, 0.2]],
                ],
                "initial_infected": [5, 5, 0],
            },
            "strategies": [_seasonal(0.5, 0), _constant(0.25)],
        },
    ),
)

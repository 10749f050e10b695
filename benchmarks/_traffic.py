"""The request that a page sends when a slider moves."""

import copy
import random
from typing import Any

import numpy as np

from models.family.base import Family

CALLBACK = "/_dash-update-component"
_AMOUNTS = ("gain", "rate", "coverage", "amplitude", "duration")


def four_strategies(family: Family[Any, Any], preset: str | None = None) -> dict[str, Any]:
    chosen = next((p for p in family.presets if p.key == preset), None)
    draft = family.example(chosen).document()
    copies = copy.deepcopy(draft["strategies"])
    for strategy in copies:
        # Identical strategies would be run only once.
        amount = next(name for name in _AMOUNTS if name in strategy)
        strategy[amount] = (0.9 * np.asarray(strategy[amount])).tolist()
    draft["strategies"] = (draft["strategies"] + copies)[:4]
    return draft


def nudged(draft: dict[str, Any], chance: random.Random) -> dict[str, Any]:
    """The draft with a disease that nobody has asked about, so that every strategy is run."""
    moved = copy.deepcopy(draft)
    name = "r0" if "r0" in moved["parameters"] else "juvenile_infection"
    moved["parameters"][name] *= chance.uniform(0.9, 1.1)
    return moved


def callback_body(draft: dict[str, Any], **question: Any) -> dict[str, Any]:
    request = {"number": 1, "model": draft["model"], "draft": draft, **question}
    return {
        "output": "workspace.response",
        "outputs": {"id": "workspace", "property": "response"},
        "inputs": [{"id": "workspace", "property": "request", "value": request}],
        "changedPropIds": ["workspace.request"],
    }

"""The request that a page sends when a slider moves."""

import copy
import random
from typing import Any

from models.family import Family

CALLBACK = "/_dash-update-component"


def four_strategies(family: Family[Any, Any], preset: str | None = None) -> dict[str, Any]:
    chosen = next((p for p in family.presets if p.key == preset), None)
    draft = family.example(chosen).document()
    copies = copy.deepcopy(draft["strategies"])
    for strategy in copies:
        # Identical strategies would be run only once.
        strategy["newborn_coverage"] = 0.6
    draft["strategies"] = (draft["strategies"] + copies)[:4]
    return draft


def nudged(draft: dict[str, Any], chance: random.Random) -> dict[str, Any]:
    """The draft with a disease that nobody has asked about, so that every strategy is run."""
    moved = copy.deepcopy(draft)
    moved["parameters"]["r0"] *= chance.uniform(0.9, 1.1)
    return moved


def callback_body(draft: dict[str, Any], **question: Any) -> dict[str, Any]:
    request = {"number": 1, "model": draft["model"], "draft": draft, **question}
    return {
        "output": "workspace.response",
        "outputs": {"id": "workspace", "property": "response"},
        "inputs": [{"id": "workspace", "property": "request", "value": request}],
        "changedPropIds": ["workspace.request"],
    }

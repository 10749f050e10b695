"""The requests that a page sends when a slider moves, and when it rests."""

import copy
import random
from typing import Any

import numpy as np

from app.display.addresses import PAGE_PATH
from models.family.base import Family

SHOW, CHECK = f"{PAGE_PATH}/show", f"{PAGE_PATH}/check"
MOVE_SECONDS = 5
_AMOUNTS = ("gain", "rate", "coverage", "amplitude", "duration", "newborn_coverage", "outreach")
_EXAMPLES = {"seirs": "measles-today", "sveir": "pertussis-today", "discrete": "example-1"}
"""Those that are measured. A tied card, as the pages open on, has no amount of its own."""


def _scale(strategy: dict[str, Any], factor: float) -> None:
    part = strategy.get("steps", [strategy])[-1]
    amount = next(name for name in _AMOUNTS if np.any(part.get(name)))
    part[amount] = (factor * np.asarray(part[amount])).tolist()


def nudged_card(draft: dict[str, Any], chance: random.Random) -> dict[str, Any]:
    moved = copy.deepcopy(draft)
    _scale(moved["strategies"][0], chance.uniform(0.9, 1))
    return moved


def four_strategies(family: Family[Any, Any], preset: str | None = None) -> dict[str, Any]:
    key = preset or _EXAMPLES.get(family.key)
    chosen = next((p for p in family.presets if p.key == key), None)
    draft = family.example(chosen).document()
    copies = copy.deepcopy(draft["strategies"])
    for strategy in copies:
        # Identical strategies would be run only once.
        _scale(strategy, 0.9)
    draft["strategies"] = (draft["strategies"] + copies)[:4]
    return draft


def nudged(draft: dict[str, Any], chance: random.Random) -> dict[str, Any]:
    """The draft with a disease that nobody has asked about, so that every strategy is run."""
    moved = copy.deepcopy(draft)
    name = "r0" if "r0" in moved["parameters"] else "juvenile_infection"
    moved["parameters"][name] *= chance.uniform(0.9, 1.1)
    return moved


def page_body(draft: dict[str, Any], **question: Any) -> dict[str, Any]:
    return {"model": draft["model"], "draft": draft, **question}


def slider_body(draft: dict[str, Any]) -> dict[str, Any]:
    return page_body(draft, in_sight=["verdict", "epidemic", "summary"])


def check_body(link: str, is_second_look: bool, rested: float) -> dict[str, Any]:
    return {"link": link, "is_second_look": is_second_look, "rested": rested}

"""Addressing a part of a scenario document, as in `strategies.0.rate`."""

from typing import Any


def value_at(document: Any, path: str) -> Any:
    for step in path.split("."):
        document = document[int(step) if isinstance(document, list) else step]
    return document


def with_value(document: Any, path: str, value: Any) -> Any:
    """A copy with one value changed, sharing everything else."""
    step, _, rest = path.partition(".")
    key = int(step) if isinstance(document, list) else step
    changed = document.copy()
    changed[key] = with_value(document[key], rest, value) if rest else value
    return changed

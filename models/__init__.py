"""Vaxboard for programs and notebooks, with no Dash or Plotly: see docs/scripting.md."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from models.released import MOVED, keep_old_paths

if TYPE_CHECKING:
    from models.notebook import (
        InputError,
        chance,
        check,
        compare,
        country,
        data,
        expand,
        expected,
        fit,
        history,
        load,
        optimise,
        robustness,
        sweep,
        table,
        threshold,
    )

__all__ = [
    "InputError",
    "chance",
    "check",
    "compare",
    "country",
    "data",
    "expand",
    "expected",
    "fit",
    "history",
    "load",
    "optimise",
    "robustness",
    "sweep",
    "table",
    "threshold",
]

keep_old_paths()


def __getattr__(name: str) -> Any:
    """The solvers take a second to load, so that waits until one of these is wanted."""
    if name in __all__:
        return getattr(import_module("models.notebook"), name)
    if f"models.{name}" in MOVED:
        return import_module(f"models.{name}")
    raise AttributeError(f"module 'models' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__

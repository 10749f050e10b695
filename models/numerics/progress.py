"""How long work tells its caller where it has got to."""

from typing import Any, Protocol


class Report(Protocol):
    def __call__(self, done: float, so_far: Any = None) -> None:
        """`done` runs from 0 to 1. `so_far` is a rough result, like the final one in type."""


def quietly(done: float, so_far: Any = None) -> None:
    """The `Report` for when nobody is waiting."""

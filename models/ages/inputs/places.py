"""A table of places, and which of them a campaign goes to."""

from collections import Counter
from functools import lru_cache
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import NDArray
from pydantic import AfterValidator, Field, model_validator

from models.inputs.fields import Frozen, Line, Number, number_list
from models.inputs.problems import Contradiction
from models.inputs.wording import shown

MAX_PLACES, MAX_NAME_LENGTH, MAX_COVERAGE = 10_000, 120, 10

Flags = NDArray[np.bool_]
Target = tuple[str, ...] | float | None
"""Named places, the share of the people who live in the lowest, or everywhere."""


def _distinct(names: tuple[str, ...]) -> tuple[str, ...]:
    for name, count in Counter(names).items():
        if not name.strip() or len(name) > MAX_NAME_LENGTH:
            raise ValueError(f"{shown(name)} is no name; use 1 to {MAX_NAME_LENGTH} characters")
        if count > 1:
            raise ValueError(f"{shown(name)} is repeated; use each name once")
    return names


PlaceNames = Annotated[tuple[Line, ...], Field(max_length=MAX_PLACES), AfterValidator(_distinct)]


def _per_place(label: str, help: str, low: float, high: float, **more: Any) -> Any:
    return number_list(label, help, low, high, "Place", most=MAX_PLACES, **more)


class Places(Frozen):
    """Only their relative sizes and standing count. The country's own come from elsewhere."""

    names: PlaceNames = Field(description=f"From 2 to {MAX_PLACES:,}, all different.")
    people: tuple[Number, ...] = _per_place("People", "In any one unit.", 1e-9, 1e12)
    coverage: tuple[Number, ...] = _per_place(
        "Coverage", "Of the first dose. A tally may pass 100%.", 0, MAX_COVERAGE, display="percent"
    )
    noun: Line = Field(
        "places", min_length=1, max_length=24, description="What they are called, in the plural."
    )
    part: Number | None = Field(
        None,
        gt=0,
        le=1,
        description="Their share of the country’s people, if they are only a part.",
    )

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        if (count := len(self.names)) < 2:
            raise Contradiction(["names"], f"give 2 to {MAX_PLACES:,} places, and not {count}.")
        for column in ("people", "coverage"):
            if (own := len(getattr(self, column))) != count:
                raise Contradiction([column], f"there are {own} for {count} names; give one each.")
        return self

    @property
    def shares(self) -> NDArray[np.float64]:
        """Of everyone."""
        people = np.array(self.people)
        return np.asarray(people / people.sum())

    @property
    def lowest_first(self) -> NDArray[np.intp]:
        return np.argsort(self.coverage, kind="stable")

    def chosen(self, target: Target) -> Flags:
        """Callers share the array."""
        return _chosen(self, target)

    def share_in(self, target: Target) -> float:
        return min(float(self.shares[self.chosen(target)].sum()), 1.0)


@lru_cache(256)
def _chosen(places: Places, target: Target) -> Flags:
    if isinstance(target, tuple):
        named = set(target)
        return np.array([name in named for name in places.names])
    flags = np.ones(len(places.names), bool)
    if target is not None:
        order = places.lowest_first
        enough = np.searchsorted(places.shares[order].cumsum(), target - 1e-9)
        flags[order[enough + 1 :]] = False
    return flags

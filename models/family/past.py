"""The capability of having modelled the years before the start, and what reports imply of them."""

from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import numpy as np

from models.numerics.conventions import Array

_OVERHANG = 0.01
"""Years by which a period may jut out of the past, as a week does at New Year."""


class Past(NamedTuple):
    edges: Array
    """In calendar years; one more than there are periods."""
    infections: Array
    """In each period, per head of the population at the start."""
    place: str
    """The country's name, or ""."""
    has_vaccination: bool

    def covers(self, edges: Array) -> Array:
        """Whether each of these other periods lies within it."""
        starts_within = edges[:-1] >= self.edges[0] - _OVERHANG
        return np.asarray(starts_within & (edges[1:] <= self.edges[-1] + _OVERHANG))

    def infections_in(self, edges: Array) -> Array:
        """In each of these other periods, taken as even within its own; NaN outside it."""
        so_far = np.interp(edges, self.edges, np.append(0, self.infections.cumsum()))
        return np.where(self.covers(edges), np.diff(so_far), np.nan)


class ModelsThePast(ABC):
    @abstractmethod
    def modelled_past(self, parameters: Any) -> Past:
        """Raises `InputError`, with the reason, if these parameters leave it none."""

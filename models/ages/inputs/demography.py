"""Cohort sizes over time, and who meets whom."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import EVEN_MIXING, Contacts, Pyramid
from models.ages.inputs.parameters import AgesParameters
from models.numerics.conventions import Array, Indices
from models.numerics.lanes import LANES


class Population(NamedTuple):
    dates: Array
    """Of the pyramids, in years from the start."""
    sizes: Array
    """[pyramid, cohort], per head of the population at the start."""
    edges: Indices
    """The first cohort of each contact band, and then the end of the last."""
    transmission: Array
    """K/(r0·γ), which is symmetric, with zeros added so that the bands fill whole lanes."""

    @property
    def bands(self) -> int:
        return len(self.edges) - 1

    def sizes_at(self, time: float) -> Array:
        return _between(self.dates, self.sizes, time)

    def among_groups(self, coupling: Array) -> Array:
        """`transmission` for every band of every group, group by group."""
        return np.asarray(np.kron(coupling, self.transmission[: self.bands, : self.bands]))

    def reproduction_numbers(self, susceptible: Array, coupling: Array) -> Array:
        """Over r0, from the susceptible as shares of everyone, in [..., group, band]."""
        root = np.sqrt(susceptible).reshape(*susceptible.shape[:-2], -1)
        mixing = self.among_groups(coupling)
        return np.linalg.eigvalsh(root[..., None] * mixing * root[..., None, :])[..., -1].clip(0)


def _between(dates: Array, rows: Array, date: float) -> Array:
    place = float(np.interp(date, dates, np.arange(len(dates))))
    before, after = int(place), min(int(place) + 1, len(dates) - 1)
    return np.asarray(rows[before] + (place - before) * (rows[after] - rows[before]))


def _table(pyramids: tuple[Pyramid, ...]) -> tuple[Array, Array]:
    return np.array([p.year for p in pyramids]), np.array([p.by_cohort() for p in pyramids])


def people_at(pyramids: tuple[Pyramid, ...], year: float) -> Array:
    """In each cohort."""
    return _between(*_table(pyramids), year)


def population_of(parameters: AgesParameters) -> Population:
    contacts = parameters.contacts or EVEN_MIXING
    return demography(parameters.pyramids, contacts, parameters.start_year)


@lru_cache(32)
def demography(pyramids: tuple[Pyramid, ...], contacts: Contacts, start: int) -> Population:
    years, people = _table(pyramids)
    at_start = _between(years, people, start)
    shares = np.add.reduceat(at_start, contacts.edges[:-1]) / at_start.sum()
    meetings = np.array(contacts.matrix) * shares[:, None]
    pairs = 2 * np.outer(shares, shares)
    mixing = np.divide(meetings + meetings.T, pairs, np.zeros_like(pairs), where=pairs > 1e-100)
    padded = np.pad(mixing, (0, -len(shares) % LANES))
    population = Population(years - start, people / at_start.sum(), contacts.edges, padded)
    padded /= population.reproduction_numbers(shares[None], np.ones((1, 1))) or 1.0
    return population

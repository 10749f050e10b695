"""What follows from a country's births and deaths in 2020, the UN's last estimate in the data."""

import json
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.ages.data.age_tables import OLDEST, LifeLeft
from models.ages.data.countries import countries, data_folder
from models.numerics.conventions import Array

YEAR = 2020
_LOW_MORTALITY = 0.02

_MOTHERS_AGES = (15, 20, 25, 30, 35, 40, 45, 50)
_FERTILITY = np.array([0.45, 1.0, 1.0, 0.8, 0.5, 0.2, 0.05])
"""Relative, in each of those bands. An assumed pattern, typical where families are large."""


class LifeTable(NamedTuple):
    ages: Array
    """Each band's lower bound. The last band is open."""
    hazards: Array
    """Deaths a year per person, for both sexes."""
    birth_rate: float
    people: Array
    """In five-year bands."""

    def alive_at(self, ages: Array | float) -> Array:
        """The share of newborns who reach these ages."""
        widths = np.diff(self.ages, append=np.inf)
        lived = np.clip(np.subtract.outer(ages, self.ages), 0, widths)
        return np.asarray(np.exp(-lived @ self.hazards))


@lru_cache(32)
def life_table(code: str) -> LifeTable:
    import h5py  # Only a scenario that names a country needs it.

    key = countries()[code].key
    with h5py.File(data_folder() / "demographics-2024.h5", "r", locking=False) as file:
        layout = json.loads(file["deaths"].attrs["spec"])
        row = layout["years"].index(YEAR)
        return LifeTable(
            np.array(layout["ages"], float),
            file["deaths"][key][row].astype(float).mean(axis=0),
            float(file["births"][key][row]) / 1000,
            file["population"][key][row].astype(float).sum(axis=0),
        )


def under_five_mortality(code: str) -> float:
    return 1 - float(life_table(code).alive_at(5.0))


def has_low_mortality(code: str | None) -> bool:
    """Such countries give their doses later, and report more of their cases."""
    return code is not None and code in countries() and under_five_mortality(code) < _LOW_MORTALITY


def life_left(code: str) -> LifeLeft:
    fine = np.arange(0, 130, 0.05)
    alive = life_table(code).alive_at(fine + 0.025)
    expected = 0.05 * alive[::-1].cumsum()[::-1] / life_table(code).alive_at(fine)
    ages = (0, 1, 5, *range(20, OLDEST, 15))
    return LifeLeft(ages=ages, years=np.interp(ages, fine, expected).round(1).tolist())


def births_by_age(code: str) -> dict[int, float]:
    """A year, for each person of either sex, by the lower bound of the band."""
    table = life_table(code)
    parents = table.people[_MOTHERS_AGES[0] // 5 : _MOTHERS_AGES[-1] // 5]
    rates = _FERTILITY * table.birth_rate * table.people.sum() / (_FERTILITY @ parents)
    return dict(zip((0, *_MOTHERS_AGES), (0.0, *rates.tolist(), 0.0), strict=True))

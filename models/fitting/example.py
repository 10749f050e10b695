"""A series of simulated case counts, for trying the reader and the fit."""

from datetime import date, timedelta
from functools import cache

import numpy as np

from models.numerics.conventions import FINE
from models.seirs import Seirs
from models.seirs.scenario import SeirsScenario
from models.seirs.strategies import NO_VACCINATION
from models.surveillance.clock import decimal_year

REPORTING_RATE, _DISPERSION, _WEEKS = 0.4, 20, 626
_FIRST_MONDAY = date(2001, 1, 1)
_FIXED = {"latent_days": 8, "infectious_days": 5, "immunity_years": None, "import_rate": 1e-5}
_START = {"initial_susceptible": 0.066, "initial_exposed": 1.6e-4, "initial_infectious": 1e-4}

TRUTH = SeirsScenario.model_validate(
    {
        "years": 20,
        "population": 5e6,
        "parameters": {"r0": 16, "seasonality": 0.15, "peak_time": 0.1, **_FIXED, **_START},
    }
)
FIRST_GUESS = TRUTH.model_copy(
    update={
        "parameters": TRUTH.parameters.model_copy(
            update={"r0": 10.0, "seasonality": 0.3, "peak_time": 0.0}
        )
    }
)
"""Right in all but what is to be fitted."""


@cache
def example_file(seed: int = 0) -> bytes:
    mondays = [_FIRST_MONDAY + timedelta(weeks=week) for week in range(_WEEKS + 1)]
    edges = np.array([decimal_year(day.toordinal()) for day in mondays]) - _FIRST_MONDAY.year
    so_far = (
        Seirs().trajectory(TRUTH.parameters, NO_VACCINATION, edges, FINE).at("infections", edges)
    )
    mean = REPORTING_RATE * TRUTH.population * np.diff(so_far)
    counts = np.random.default_rng(seed).negative_binomial(
        _DISPERSION, _DISPERSION / (_DISPERSION + mean)
    )
    rows = (f"{day:%G-W%V},{count}\n" for day, count in zip(mondays, counts, strict=False))
    heading = "Simulated by Vaxboard: these are not real cases\nWeek,Simulated cases\n"
    return (heading + "".join(rows)).encode()

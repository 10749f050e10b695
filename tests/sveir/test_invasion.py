"""The exact growth rate and R, against a fixed grid and against full runs."""

import numpy as np
import pytest
from pytest import approx

from models.sveir.dynamics import solve
from models.sveir.floquet import SveirInvasion
from models.sveir.parameters import SveirParameters
from models.sveir.schedule import Schedule
from tests.oracles.sveir import growth_on_a_grid

PERTUSSIS = SveirParameters()


@pytest.mark.slow
def test_rare_large_pulses_eliminate_although_the_bound_is_above_one():
    invasion = SveirInvasion(PERTUSSIS, Schedule(1, 0.5, 0.6, 9))
    assert invasion.growth_rate() == approx(growth_on_a_grid(PERTUSSIS, 0.6, 9), abs=0.002)
    assert growth_on_a_grid(PERTUSSIS, 0.6, 9, invasion.reproduction_number()) == approx(
        0, abs=0.002
    )


@pytest.mark.parametrize(
    ("disease", "coverage", "interval", "years"),
    [
        (PERTUSSIS, 0.6, 9, 900),
        (SveirParameters(latent_days=0.5, infectious_days=0.5, immunity_years=3), 0.9, 2, 120),
        (SveirParameters(latent_days=700, infectious_days=60, immunity_years=2), 0.7, 0.8, 1600),
        (SveirParameters(immunity_years=1, vaccine_onset_days=150), 0.05, 0.02, 40),
    ],
)
def test_a_fading_infection_falls_at_the_growth_rate(disease, coverage, interval, years):
    schedule = Schedule(1, 0, coverage, interval)
    times = interval * (np.arange(int(years / interval) // 2, int(years / interval)) + 0.5)
    samples = solve(disease, schedule, times[-1], times)[1].samples
    rows = np.searchsorted(samples[:, 0], times)
    logarithms = np.log(samples[rows, -2]) + samples[rows, -1] * np.log(2)
    invasion = SveirInvasion(disease, schedule)
    assert invasion.growth_rate() == approx(np.polyfit(times, logarithms, 1)[0], rel=1e-4)
    assert not invasion.is_approximate

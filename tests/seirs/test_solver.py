"""The compiled solver against SciPy, closed forms, and what must hold for any input."""

import json
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from models.seirs.dynamics import COMPARTMENTS, simulate
from models.seirs.stability import fixed_points, mean_reproduction_number, peak_reproduction_number
from tests.helpers import campaign, compared, constant, dates, run, scenario, shares, spread_over
from tests.oracles import seirs as oracle

diseases = st.fixed_dictionaries(
    {
        "r0": spread_over(0.1, 100),
        "seasonality": shares,
        "peak_time": dates,
        "latent_days": spread_over(0.5, 1500),
        "infectious_days": spread_over(0.5, 1500),
        "immunity_years": st.none() | spread_over(0.1, 100),
        "birth_rate": st.just(0.0) | spread_over(1e-4, 1),
        "efficacy": shares,
        "import_rate": st.just(0.0) | spread_over(1e-12, 10),
        "initial_susceptible": st.floats(0, 0.8),
        "initial_exposed": st.floats(0, 0.1),
        "initial_infectious": st.floats(0, 0.1),
        "years": st.floats(0.01, 12),
    }
)
rates = st.just(0.0) | spread_over(0.01, 2000)
repeating = {"timing": dates, "every_years": st.integers(1, 10), "baseline_rate": rates}
strategies = st.one_of(
    st.fixed_dictionaries({"kind": st.just(kind), "newborn_coverage": shares, **fields})
    for kind, fields in {
        "constant": {"rate": rates},
        "pulse": {"coverage": shares, **repeating},
        "campaign": {"rate": rates, "duration": spread_over(1e-4, 1), **repeating},
    }.items()
)

PULSE = {"kind": "pulse", "coverage": 0.4, "timing": 0.0}
FIERCE = {"r0": 100, "latent_days": 0.5, "infectious_days": 0.5, "initial_exposed": 1e-6}
FIERCE["initial_infectious"] = 1e-6


@pytest.mark.parametrize(
    ("strategy", "fields"),
    [
        (constant(0.2, 0.5), {"efficacy": 0.6, "import_rate": 1e-4, "peak_time": 0.3}),
        (
            PULSE | {"every_years": 3, "baseline_rate": 0.1, "newborn_coverage": 0.3},
            {"efficacy": 0.7},
        ),
        (campaign(3, 0.3, 0.95, baseline_rate=0.05), {"initial_infectious": 1e-4}),
        (campaign(3, 0.3, 0.95, every_years=2), {}),
        (campaign(3, 0.3, 0.05, every_years=3), {}),
        (campaign(0.3, 1, 0.2), {}),
        (campaign(2000, 0.0001, 0.5), {"latent_days": 1460, "infectious_days": 1460, "r0": 40}),
        (PULSE, FIERCE | {"immunity_years": 0.1, "years": 2}),
    ],
)
def test_agrees_with_scipy(strategy, fields):
    comparison = compared("seirs", strategy, **{"years": 7.5} | fields)
    entry, given = comparison.entries[1], comparison.scenario
    for name, expected in oracle.solve(given.parameters, entry.strategy, given.years).items():
        assert entry.run.estimates[name].value == approx(expected, rel=1e-6), name


@pytest.mark.parametrize("r0", [100, 2.5])
def test_a_wave_returns_on_time_from_the_deepest_trough(r0):
    comparison = compared(
        "seirs", **FIERCE | {"r0": r0}, immunity_years=None, years=60 if r0 < 5 else 6
    )
    given, baseline = comparison.scenario, comparison.baseline
    expected = oracle.solve(given.parameters, baseline.strategy, given.years, logarithms=True)
    infectious = baseline.run.trajectory.series["infectious"]
    trough = infectious.argmin()
    assert infectious[trough] < (1e-300 if r0 < 5 else 1e-50)
    assert infectious[trough:].max() > 1e-3
    assert baseline.run.disease_cost.value == approx(expected["disease_cost"], rel=1e-6)


def test_a_pulse_at_the_start_is_given_and_one_at_the_end_is_not():
    still = {"birth_rate": 0, "immunity_years": None, "initial_infectious": 0}
    for years, pulses in ((2, 2), (2 + 1e-10, 2), (2 + 1e-6, 3)):
        doses = run("seirs", PULSE, years=years, **still).vaccination_cost.value
        assert doses == approx(0.9 * (1 - 0.6**pulses), rel=1e-12)


def test_without_seasons_the_growth_rate_is_the_leading_eigenvalue():
    steady = run("seirs", constant(0.2, 0.25), seasonality=0, years=1)
    free = (0.02 * 0.75 + 0.25) / (0.2 + 0.27)
    assert steady.growth_rate == approx(-100.02 + math.sqrt(100 * 270 * free), rel=1e-9)  # eq. 10
    assert steady.reproduction_number == approx(100 * 270 * free / 100.02**2, rel=1e-9)  # eq. 11


def test_without_seasons_a_run_rests_at_the_endemic_point():
    given = scenario("seirs", constant(0.17, 0.25), seasonality=0, efficacy=0.8)
    schedule = given.strategies[0].schedule()
    series = simulate(given.parameters, schedule, np.array([199.0, 200.0]))[1].series
    endemic = fixed_points(given.parameters, schedule)[1]
    assert {name: series[name][-1] for name in COMPARTMENTS} == approx(endemic.state, rel=1e-7)


def test_mean_and_peak_r_follow_a_simulated_disease_free_cycle():
    given = scenario(
        "seirs", campaign(4, 0.3, 0.9, every_years=2), initial_infectious=0, peak_time=0.2
    )
    schedule, times = given.strategies[0].schedule(), np.linspace(100, 102, 20001)
    susceptible = simulate(given.parameters, schedule, times)[1].at("susceptible", times)
    r = given.parameters.r0 * susceptible * (1 + 0.28 * np.cos(2 * np.pi * (times - 0.2)))
    assert mean_reproduction_number(given.parameters, schedule) == approx(r[1:].mean(), rel=1e-6)
    assert peak_reproduction_number(given.parameters, schedule) == approx(r.max(), rel=1e-6)


@given(diseases, strategies)
def test_compartments_stay_nonnegative_and_add_up(disease, strategy):
    comparison = compared("seirs", strategy, **disease)
    result = comparison.entries[1].run
    people = np.array([result.trajectory.series[name] for name in COMPARTMENTS])
    assert people.min() >= 0
    assert people.sum(axis=0) == approx(1, abs=1e-10)
    assert (np.diff(result.trajectory.times) >= 0).all()
    assert result.peak_prevalence.value >= people[2].max() * (1 - 1e-7) - 1e-230
    if abs(result.reproduction_number - 1) > 1e-6:
        assert (result.growth_rate < 0) == result.eliminates
    json.dumps(comparison.results(), allow_nan=False)


@given(diseases, strategies)
def test_a_useless_vaccine_equals_the_baseline(disease, strategy):
    baseline, useless = (
        e.run for e in compared("seirs", strategy, **disease | {"efficacy": 0}).entries
    )
    slack = baseline.disease_cost.margin + useless.disease_cost.margin + 1e-200
    assert useless.disease_cost.value == approx(baseline.disease_cost.value, rel=1e-5, abs=slack)
    assert useless.reproduction_number == approx(baseline.reproduction_number, rel=1e-7)


@given(diseases, strategies, st.integers(2, 3000))
def test_results_do_not_depend_on_the_output_grid(disease, strategy, points):
    given = scenario("seirs", strategy, **disease)
    coarse, fine = (
        simulate(given.parameters, given.strategies[0].schedule(), np.linspace(0, given.years, n))[
            0
        ]
        for n in (2, points)
    )
    assert coarse == fine


@given(diseases, strategies)
def test_routh_hurwitz_agrees_with_the_eigenvalues(disease, strategy):
    given = scenario("seirs", strategy, **disease)
    for point in fixed_points(given.parameters, given.strategies[0].schedule()):
        assert sum(point.state.values()) == approx(1)
        if abs(rightmost := point.eigenvalues[0].real) > 1e-8:
            assert point.stable == (rightmost < 0)

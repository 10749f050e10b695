"""The Fourier solution against the paper's Table 1 and against simulation."""

import json

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from models.inputs.problems import InputError
from models.seir_delay import SeirDelay
from models.seir_delay.disease_free import SeirDelayInvasion
from models.seir_delay.dynamics import COMPARTMENTS, solve
from models.seir_delay.equilibria import equilibria, leading_oscillation
from models.seir_delay.harmonic_balance import endemic_cycle
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.periodic import simulated
from models.seir_delay.strategies import Routine, Sinusoid
from models.seir_delay.timing import prevalence_by_date
from tests.helpers import compared, dates, run, scenario, shares, spread_over
from tests.oracles import seir_delay as oracle
from tests.oracles.delay import method_of_steps

PAPER = SeirDelayParameters()
WAVE = Sinusoid(amplitude=0.5, newborn_coverage=0.5)

strategies = st.one_of(
    st.fixed_dictionaries({"kind": st.just(kind), "timing": dates, **fields})
    for kind, fields in {
        "sinusoid": {"amplitude": st.floats(0, 0.4), "newborn_coverage": st.floats(0.4, 0.6)},
        "window": {"duration": spread_over(1e-4, 1), "newborn_coverage": shares},
        "pulse": {"coverage": shares, "newborn_coverage": shares},
    }.items()
)
diseases = st.fixed_dictionaries(
    {
        "r0": spread_over(0.1, 100),
        "seasonality": shares,
        "peak_time": dates,
        "latent_days": spread_over(0.5, 1500),
        "infectious_days": spread_over(0.5, 1500),
        "immunity_years": spread_over(0.1, 100),
        "life_expectancy_years": spread_over(1, 200),
        "reachable_births": st.floats(0, 0.99),
        "routine_coverage": shares,
        "initial_infectious": shares,
        "years": st.floats(0.01, 15),
    }
)
settling = st.fixed_dictionaries(
    {
        "r0": spread_over(3, 60),
        "seasonality": st.floats(0, 0.6),
        "peak_time": dates,
        "latent_days": spread_over(30, 800),
        "infectious_days": spread_over(20, 200),
        "immunity_years": spread_over(0.2, 12),
        "life_expectancy_years": spread_over(2, 15),
    }
)


def test_table_1():
    sizes = abs(endemic_cycle(PAPER, WAVE.schedule(PAPER)).coefficients(1))
    assert sizes[:, 0] == approx([0.0263, 0.1269, 0.0063, 0.8404], abs=5e-5)
    assert sizes[:, 0] == approx([0.0263450, 0.1269001, 0.0063360, 0.8404189], abs=5e-8)
    assert sizes[:, 1] == approx([2.711405e-3, 2.373845e-3, 1.003978e-4, 2.825296e-4], rel=1e-6)


def test_figure_4_shows_how_little_the_date_matters():
    quarters = np.array([0, 91.25, 182.5, 273.75])
    mean, peak = (
        np.interp(quarters, np.arange(365), row) for row in prevalence_by_date(PAPER, WAVE)
    )
    assert (mean.min(), mean.max()) == approx((0.0063354, 0.0063374), abs=5e-8)
    assert (peak.min(), peak.max()) == approx((0.006522, 0.006540), abs=5e-7)


def test_the_rightmost_roots():
    endemic = equilibria(PAPER, Routine().schedule(PAPER))[1]
    root = leading_oscillation(PAPER, PAPER.death_rate, endemic.state["infectious"])
    assert (root.real, root.imag) == (approx(-0.03717, abs=5e-6), approx(0.5273, abs=5e-5))
    assert endemic.stable


def test_a_long_delay_destabilises_the_endemic_point_and_the_result_says_so():
    fields = {
        "r0": 5,
        "latent_days": 10,
        "infectious_days": 20,
        "immunity_years": 3.3,
        "seasonality": 0.05,
    }
    comparison = compared("seir-delay", **fields)
    assert not SeirDelay().equilibria(comparison.scenario.parameters, Routine())[1].stable
    assert "settles on something else" in comparison.baseline.run.notes[0]


def test_there_is_no_cycle_where_the_disease_dies_out():
    result = run("seir-delay", {"kind": "pulse", "coverage": 0.9}, r0=2)
    assert (result.eliminates, result.extras["periodic_mean"]) == (True, None)


@settings(max_examples=25)
@given(settling, strategies)
def test_the_fourier_solution_agrees_with_a_long_simulation(disease, strategy):
    given = scenario("seir-delay", strategy, **disease)
    parameters, schedule = given.parameters, given.strategies[0].schedule(given.parameters)
    assume(SeirDelayInvasion(parameters, schedule).reproduction_number() > 1.05)
    times = schedule.pulse.start + (np.arange(40) + 0.5) / 40
    earlier, last = simulated(parameters, schedule, np.add.outer([583, 600], times), 1e-9).swapaxes(
        0, 1
    )
    assume(np.allclose(earlier, last, rtol=1e-7, atol=0))
    predicted = endemic_cycle(parameters, schedule).year(40)[1]
    assert (abs(predicted - last).max(axis=1) < 1e-5 * last.max(axis=1)).all()


@given(settling, strategies)
def test_a_rare_infection_falls_at_the_growth_rate(disease, strategy):
    given = scenario("seir-delay", strategy, **disease | {"r0": 0.8})
    parameters, schedule = given.parameters, given.strategies[0].schedule(given.parameters)
    ends = solve(parameters, schedule, 300, np.array([299.0, 300.0]))[1].samples[[0, -1]]
    fall = np.diff(np.log(ends[:, -2]) + ends[:, -1] * np.log(2))[0]
    assert SeirDelayInvasion(parameters, schedule).growth_rate() == approx(fall, rel=1e-5)


def test_agrees_with_scipy():
    strategy = {"kind": "pulse", "coverage": 0.3, "timing": 0.4, "newborn_coverage": 0.2}
    fields = {"r0": 5, "latent_days": 20, "immunity_years": 1.3, "peak_time": 0.7, "years": 5}
    comparison = compared("seir-delay", strategy, **fields)
    past = oracle.disease_free(p := comparison.scenario.parameters)
    jumps = dict.fromkeys(np.arange(0.4, 5), lambda y: y + 0.3 * y[0] * np.array([-1, 0, 0, 1, 0]))
    start = np.add(past, [0, 0, 0.001, 0, 0])
    expected = method_of_steps(oracle.right_side(p, lambda t: 0.2), start, past, [1.3], 5, jumps)
    series = comparison.entries[1].run.trajectory.series
    assert [series[name][-1] for name in (*COMPARTMENTS, "disease_cost")] == approx(
        expected, rel=1e-6
    )


@settings(max_examples=20)
@given(diseases, strategies)
def test_compartments_stay_nonnegative_and_add_up(disease, strategy):
    comparison = compared("seir-delay", strategy, **disease)
    p, entry = comparison.scenario.parameters, comparison.entries[1]
    people = np.array([entry.run.trajectory.series[name] for name in COMPARTMENTS])
    assert people.min() >= 0
    added = p.initial_infectious * np.exp(-p.death_rate * entry.run.trajectory.times)
    assert people.sum(axis=0) == approx(1 + added, abs=5e-6)  # eq. 10
    assert SeirDelay().equilibria(p, entry.strategy)
    json.dumps(comparison.results(), allow_nan=False)


def test_a_wave_that_leaves_the_range_is_refused():
    with pytest.raises(InputError, match=r"strategies.0.amplitude.*from 60% to 120%.*at most 10%"):
        scenario("seir-delay", {"kind": "sinusoid", "amplitude": 0.3}, routine_coverage=0.9)

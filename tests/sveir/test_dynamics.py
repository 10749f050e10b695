"""Runs against SciPy and closed forms, and what must hold for any input."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from models.inputs.problems import InputError
from models.sveir import Sveir
from models.sveir.cycle import cycle_at, extremes
from models.sveir.dynamics import COMPARTMENTS
from models.sveir.rules import RULES
from models.sveir.settings import settings_for
from tests.helpers import compared, run, scenario, shares, spread_over
from tests.oracles import sveir as oracle

diseases = st.fixed_dictionaries(
    {
        "r0": spread_over(0.1, 100),
        "latent_days": spread_over(0.5, 1500),
        "infectious_days": spread_over(0.5, 1500),
        "vaccine_onset_days": spread_over(0.5, 1500),
        "immunity_years": spread_over(0.1, 100),
        "disease_death_rate": st.just(0.0) | spread_over(0.01, 365),
        "breakthrough": shares,
        "saturation": st.just(0.0) | spread_over(0.01, 100),
        "life_expectancy_years": spread_over(1, 200),
        "reachable_births": st.floats(0, 0.99),
        "routine_coverage": shares,
        "initial_infectious": shares,
        "years": st.floats(0.01, 15),
    }
)
pulsing = {
    "coverage": shares,
    "interval": spread_over(0.02, 20),
    "first_pulse": st.floats(0, 2),
    "newborn_coverage": st.none() | shares,
}
regular = st.fixed_dictionaries({"kind": st.just("pulse"), **pulsing})
adaptive = st.fixed_dictionaries(
    {
        "kind": st.just("adaptive"),
        "rule": st.sampled_from(list(RULES)),
        "gain": spread_over(1e-6, 1e6),
        "min_interval": spread_over(0.02, 1),
        "max_interval": spread_over(1, 20),
        **pulsing,
    }
)


def pulse(coverage, interval, first_pulse=0.3, **more):
    return {
        "kind": "pulse",
        "coverage": coverage,
        "interval": interval,
        "first_pulse": first_pulse,
        **more,
    }


@pytest.mark.parametrize(
    "disease",
    [
        {"r0": 6, "immunity_years": 0.9, "vaccine_onset_days": 60, "disease_death_rate": 3},
        {"r0": 20, "latent_days": 500, "immunity_years": 0.31, "saturation": 0, "breakthrough": 1},
    ],
)
def test_agrees_with_scipy(disease):
    comparison = compared("sveir", pulse(0.35, 0.73, newborn_coverage=0.4), years=3, **disease)
    entry = comparison.entries[1]
    names = [*COMPARTMENTS, "disease_cost", "vaccination_cost"]
    expected = oracle.solve(comparison.scenario.parameters, entry.strategy, 3)
    assert [entry.run.trajectory.series[name][-1] for name in names] == approx(expected, rel=1e-6)


@pytest.mark.slow
@given(diseases, regular | adaptive)
def test_compartments_stay_nonnegative_and_follow_the_balance(disease, strategy):
    comparison = compared("sveir", strategy, **disease)
    series = comparison.entries[1].run.trajectory.series
    people = np.array([series[name] for name in COMPARTMENTS])
    assert people.min() >= 0
    # The population is integrated by itself, from the last line of eq. 7.
    assert people.sum(axis=0) == approx(series["population"], abs=5e-6)
    json.dumps(comparison.results(), allow_nan=False)
    for point in Sveir().equilibria(comparison.scenario.parameters, comparison.entries[1].strategy):
        assert min(point.state.values()) >= 0


@settings(max_examples=20)
@given(diseases, regular)
def test_empty_pulses_equal_the_baseline(disease, strategy):
    strategy |= {"coverage": 0, "newborn_coverage": None}
    baseline, empty = (entry.run for entry in compared("sveir", strategy, **disease).entries)
    slack = baseline.disease_cost.margin + empty.disease_cost.margin + 1e-200
    assert empty.disease_cost.value == approx(baseline.disease_cost.value, rel=1e-5, abs=slack)
    assert empty.extras["pulse_reproduction_number"] == approx(baseline.reproduction_number)


@settings(max_examples=15)
@given(shares, spread_over(0.1, 20), spread_over(0.1, 3), spread_over(0.5, 300))
def test_runs_converge_to_the_closed_form_cycle(coverage, interval, immunity, onset):
    fields = {"immunity_years": immunity, "vaccine_onset_days": onset, "life_expectancy_years": 3}
    given = scenario("sveir", pulse(coverage, interval, 0), initial_infectious=0, **fields)
    elapsed = interval * np.array([0.01, 0.3, 0.6, 0.99])
    times = interval * (70 // interval + 1) + elapsed
    trajectory = Sveir().trajectory(given.parameters, given.strategies[0], times)
    constants = settings_for(given.parameters, 1)
    cycle = [
        cycle_at(t, coverage, interval, *extremes(coverage, interval, constants), constants)
        for t in elapsed
    ]
    found = np.column_stack([trajectory.at(name, times) for name in ("susceptible", "vaccinated")])
    assert found == approx(np.array(cycle), rel=1e-5)


def test_a_run_rests_at_the_endemic_point():
    fields = {"immunity_years": 0.2, "infectious_days": 60, "life_expectancy_years": 5, "r0": 3}
    given = scenario("sveir", {"kind": "routine"}, vaccine_onset_days=100, **fields)
    series = (
        Sveir().trajectory(given.parameters, given.strategies[0], np.array([199.0, 200])).series
    )
    endemic = Sveir().equilibria(given.parameters, given.strategies[0])[1]
    assert {name: series[name][-1] for name in COMPARTMENTS} == approx(endemic.state, rel=1e-6)


@pytest.mark.parametrize("rule", RULES)
def test_rules_survive_an_infection_that_underflows(rule):
    result = run("sveir", {"kind": "adaptive", "rule": rule}, r0=0.1, years=40, infectious_days=2)
    assert result.trajectory.series["infectious"][-1] == 0
    assert np.isfinite(result.trajectory.pulses.coverages).all()
    assert result.extras["pulses"] >= 26


def test_a_rule_that_cannot_succeed_runs_with_a_note():
    result = run("sveir", {"kind": "adaptive", "rule": "IVIIQ"}, r0=10, years=5)
    assert "cannot bring it below 1" in result.notes[0]
    assert np.diff(result.trajectory.pulses.times) == approx(0.41)


@pytest.mark.parametrize(
    ("strategy", "fields", "words"),
    [
        (
            {"rule": "VRIQ", "min_interval": 2},
            {},
            "strategies.0.min_interval, strategies.0.max_interval",
        ),
        ({"rule": "vriq"}, {}, 'strategies.0.rule: "vriq" is not known. Did you mean "VRIQ"'),
        ({"rule": ["VRIQ"]}, {}, "strategies.0.rule"),
        ({"rule": "VRIQ"}, {"reachable_births": 1}, "reachable_births: .* not including 1"),
    ],
)
def test_bad_input_is_named(strategy, fields, words):
    with pytest.raises(InputError, match=words):
        scenario("sveir", {"kind": "adaptive", **strategy}, **fields)


def test_a_peak_at_a_pulses_echo_is_in_the_trajectory():
    given = scenario("sveir", {"kind": "adaptive", "rule": "VRIQ"}, years=3)
    arguments = given.parameters, given.strategies[0], given.years
    (totals,) = Sveir().totals([arguments], 0, 1e-9)
    assert totals["peak_prevalence"] == approx(Sveir().run(*arguments).peak_prevalence.value)


@pytest.mark.parametrize("r0", [17, 100])
def test_a_run_too_abrupt_to_follow_is_refused(r0):
    with pytest.raises(InputError, match="too abruptly"):
        run(
            "sveir",
            years=200,
            r0=r0,
            latent_days=1460,
            infectious_days=0.5,
            life_expectancy_years=1,
        )

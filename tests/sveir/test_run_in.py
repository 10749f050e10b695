"""A run-in of N years is the head of one run whose strategy starts at year N."""

import numpy as np
import pytest
from pytest import approx

from models.analysis.compare import compare
from models.inputs.problems import InputError
from models.numerics.delay import past
from models.scenario import parse_scenario
from models.sveir import dynamics
from models.sveir.coverage_map import coverage_map
from models.sveir.dynamics import COMPARTMENTS
from models.sveir.rivals import matched_rival, pulses_of
from tests.oracles import sveir as oracle

DISEASE = {
    "r0": 3,
    "latent_days": 40,
    "infectious_days": 30,
    "immunity_years": 2.0,
    "vaccine_onset_days": 30,
    "life_expectancy_years": 20,
    "routine_coverage": 0.6,
    "initial_infectious": 0.01,
}


def pulse(coverage, interval, first_pulse, **more):
    fields = {"coverage": coverage, "interval": interval, "first_pulse": first_pulse}
    return {"kind": "pulse", **fields, **more}


def opened(current, run_in, *strategies, years=2.5, **disease):
    document = {"years": years, "parameters": DISEASE | disease, "strategies": strategies}
    document |= {"current": current, "run_in_years": run_in}
    return parse_scenario({"model": "sveir", **document})


@pytest.mark.parametrize(
    ("current", "run_in", "newborns", "earlier"),
    [
        (None, 1, 0.6, []),
        ({"kind": "routine", "newborn_coverage": 0.2}, 3, 0.2, []),
        (pulse(0.2, 0.5, 0.0), 1, 0.6, [-1, -0.5]),
        (pulse(0.2, 0.8, 1.9, newborn_coverage=0.1), 3, 0.1, [-2.9, -2.1, -1.3, -0.5]),
        (pulse(0.2, 5, 1.0), 3, 0.6, []),
    ],
)
def test_it_equals_the_tail_of_one_run_in_scipy(current, run_in, newborns, earlier):
    case = opened(current, run_in, pulse(0.3, 0.9, 0.0, newborn_coverage=0.9))
    comparison = compare(case)
    entry = comparison.strategies[0]
    pulses = {run_in + t: 0.2 for t in earlier} | {run_in + t: 0.3 for t in (0, 0.9, 1.8)}
    # The oracle's E is inflow less outflow, so in a trough it needs a finer tolerance.
    course = oracle.course(
        case.parameters, lambda t: newborns if t < run_in else 0.9, pulses, run_in + 2.5, 1e-13
    )
    trajectory = entry.run.trajectory
    assert [trajectory.series[name][0] for name in COMPARTMENTS] == approx(course(run_in)[:5], 1e-6)
    for t in (0.25, 0.75, 1.5, 2.5):
        found = [trajectory.at(name, t) for name in COMPARTMENTS]
        assert found == approx(course(run_in + t)[:5], 1e-6)
    costs = entry.run.disease_cost.value, entry.run.vaccination_cost.value
    assert costs == approx((course(run_in + 2.5) - course(run_in))[5:], 1e-6)
    peak = max(course(run_in + t)[3] for t in np.linspace(0, 2.5, 2001))
    assert entry.run.peak_prevalence.value == approx(peak, 1e-5)
    assert comparison.delivery(entry).campaigns == approx([0, 0.9, 1.8])


def test_a_strategy_equal_to_today_gives_exactly_the_baseline():
    today = pulse(0.2, 0.7, 0.3)
    comparison = compare(opened(today, 5, today))
    baseline, same = comparison.entries
    assert same.run.estimates == baseline.run.estimates
    assert comparison.doses(same) == comparison.doses(baseline)
    assert "Today’s programme" in [trace.name for trace in coverage_map(comparison).traces]


@pytest.mark.parametrize("rule", ["VRIQ", "VRIG1", "VRSG1", "IVIIG1", "IVISG1"])
@pytest.mark.parametrize("r0", [3, 0.1])
def test_a_rule_goes_on_as_if_it_had_waited_through_the_run_in(rule, r0):
    """At the lower R0, infection has sunk below 1e-100 by then."""
    rules = [{"kind": "adaptive", "rule": rule, "gain": 500, "first_pulse": t} for t in (0, 60)]
    cases = opened(None, 60, rules[0], r0=r0), opened(None, 0, rules[1], years=62.4, r0=r0)
    after, whole = (
        pulses_of(case.parameters, case.strategies[0], years)[1]
        for case, years in zip(cases, (2.4, 62.4), strict=True)
    )
    assert after.times + 60 == approx(whole.times, abs=1e-6)
    assert after.coverages == approx(whole.coverages, abs=1e-6)


def test_a_first_change_is_taken_from_the_state_at_time_zero():
    rule = {"kind": "adaptive", "rule": "VRIG2", "gain": 500, "coverage": 0.9}
    trajectory = compare(opened(None, 60, rule, r0=0.1)).strategies[0].run.trajectory
    start, later = trajectory.at("infectious", np.array([0, 1]))
    assert 0 < later < start < 1e-60
    assert trajectory.pulses.coverages[1] == approx(0.9 + np.log10(start - later) / 500)


def test_a_slope_at_time_zero_is_read_before_the_echo_of_an_earlier_pulse():
    rule = {"kind": "adaptive", "rule": "VRSG1", "gain": 0.1, "coverage": 0.5, "first_pulse": 0}
    case = opened(pulse(0.5, 2, 0), 2, rule)
    course = oracle.course(case.parameters, lambda t: 0.6, {0: 0.5}, 2)
    slope = (course(2)[0] - course(2 - 1e-6)[0]) / 1e-6
    pulses = pulses_of(case.parameters, case.strategies[0], 2.5)[1]
    assert pulses.coverages[1] == approx(0.5 + 0.1 * slope, 1e-5)


def test_the_rival_matches_doses_after_a_run_in():
    case = opened(pulse(0.2, 0.7, 0.3), 5, {"kind": "adaptive", "rule": "VRSQ2"})
    rule = case.strategies[0]
    rival = matched_rival(case.parameters, rule, case.years)
    one, other = compare(case.model_copy(update={"strategies": (rule, rival)})).strategies
    assert one.run.vaccination_cost.value == approx(other.run.vaccination_cost.value, 1e-7)


def test_the_twin_run_that_looks_for_chaos_has_its_own_run_in():
    case = opened(None, 3, {"kind": "routine"})
    twin = opened(None, 3, r0=3 * 1.01).parameters
    schedule = case.strategies[0].schedule(twin)
    nudged = dynamics.solve(case.parameters, schedule, 1, nudge=1.01)[0]
    assert nudged == approx(dynamics.solve(twin, schedule, 1)[0], 1e-6)


def test_a_run_in_is_shared_unless_its_history_is_large():
    calls = []

    @past.shared_start
    def run_in(rows):
        calls.append(rows)
        return np.ones(1), past.Past(0.0, np.zeros((rows, 36)), np.zeros(4), np.zeros(1))

    for rows in (10, 10, 10**5, 10**5):
        state, _ = run_in(rows)
        assert state == 1
        state += 1
    assert calls == [10, 10**5, 10**5]


@pytest.mark.parametrize(
    ("model", "fields", "message"),
    [
        (
            "sveir",
            {"current": {"kind": "adaptive", "rule": "VRIQ"}},
            "current.kind.*routine, pulse",
        ),
        ("sveir", {"run_in_years": 201}, "run_in_years.*201.*0 to 200"),
        ("seir-delay", {"run_in_years": 201}, "run_in_years.*201.*0 to 200"),
        (
            "seir-delay",
            {"current": {"kind": "sinusoid", "amplitude": 0.7}},
            "current.amplitude.*at most 50%",
        ),
    ],
)
def test_bad_openings_are_refused(model, fields, message):
    with pytest.raises(InputError, match=message):
        parse_scenario({"model": model, **fields})

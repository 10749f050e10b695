"""A run-in and a starting date, against one long run on the calendar in SciPy."""

import math

import numpy as np
import pytest
from pytest import approx

from models.analysis.compare import compare
from models.scenario import parse_scenario
from models.seir_delay.dynamics import COMPARTMENTS
from models.seir_delay.exhibits import date_study
from models.seir_delay.harmonic_balance import endemic_cycle
from models.seir_delay.periodic import simulated
from tests.oracles import seir_delay as oracle
from tests.oracles.delay import whole_course

DISEASE = {
    "r0": 4,
    "peak_time": 0.1,
    "latent_days": 60,
    "immunity_years": 1.7,
    "life_expectancy_years": 10,
    "initial_infectious": 0.01,
}
YEARS = 2.5

# Each is a strategy, its newborn coverage by date, its pulses by date, and when coverage jumps.
PROGRAMMES = {
    "none": (None, lambda date: 0.5, {}, ()),
    "routine": ({"kind": "routine", "newborn_coverage": 0.2}, lambda date: 0.2, {}, ()),
    "pulse": ({"kind": "pulse", "coverage": 0.3, "timing": 0.5}, lambda date: 0.5, {0.5: 0.3}, ()),
    "sinusoid": (
        {"kind": "sinusoid", "amplitude": 0.4, "timing": 0.3},
        lambda date: 0.5 + 0.4 * math.cos(math.tau * (date - 0.3)),
        {},
        (),
    ),
    "window": (
        {"kind": "window", "duration": 0.4, "timing": 0.9, "newborn_coverage": 1},
        lambda date: not 0.1 < date % 1 < 0.7,
        {},
        (0.1, 0.7),
    ),
}


def opened(today, run_in, start_time, *names, **disease):
    document = {"model": "seir-delay", "years": YEARS, "parameters": DISEASE | disease}
    document |= {"current": PROGRAMMES[today][0], "strategies": [PROGRAMMES[n][0] for n in names]}
    return parse_scenario(document | {"run_in_years": run_in, "start_time": start_time})


def one_long_run(p, today, run_in, start_time, then):
    end, jumps, edges = run_in + YEARS, {}, [run_in]
    for name, low, high in ((today, 0, run_in), (then, run_in, end)):
        _, _, pulses, changes = PROGRAMMES[name]
        for date in (*pulses, *changes):
            for t in (t for year in range(9) if low <= (t := year + date - start_time) < high):
                moved = pulses.get(date, 0) * np.array([-1, 0, 0, 1, 0])
                jumps[t] = lambda y, moved=moved: y + moved * y[0]
    side = oracle.right_side(
        p, lambda date: PROGRAMMES[today if date < start_time + run_in else then][1](date)
    )
    past = oracle.disease_free(p)
    start = past + np.array([0, 0, p.initial_infectious, 0, 0])
    return whole_course(
        lambda t, *y: side(t + start_time, *y), start, past, [p.immunity_years], end, jumps, edges
    )


@pytest.mark.parametrize(
    ("today", "run_in", "start_time", "then"),
    [
        ("none", 0, 0.8, "window"),
        ("none", 3, 0.0, "pulse"),
        ("routine", 1, 0.6, "sinusoid"),
        ("routine", 3, 0.5, "pulse"),
        ("pulse", 1, 0.5, "routine"),
        ("pulse", 3, 0.75, "window"),
        ("sinusoid", 1, 0.0, "window"),
        ("sinusoid", 3, 0.4, "pulse"),
        ("window", 1, 0.95, "pulse"),
        ("window", 3, 0.3, "sinusoid"),
    ],
)
def test_it_equals_the_tail_of_one_run_in_scipy(today, run_in, start_time, then):
    case = opened(today, run_in, start_time, then)
    p, run = case.parameters, compare(case).strategies[0].run
    course, series = one_long_run(p, today, run_in, start_time, then), run.trajectory.series
    if run_in:
        assert [series[name][0] for name in COMPARTMENTS] == approx(course(run_in)[:4], 1e-6)
    for t in (0.25, 1.25, 2.25):
        s, e, i, r, _ = course(run_in + t)
        assert [run.trajectory.at(name, t) for name in COMPARTMENTS] == approx([s, e, i, r], 1e-6)
        season = 1 + 0.5 * math.cos(math.tau * (t + start_time - 0.1))
        assert run.trajectory.at("incidence", t) == approx(
            p.mean_transmission * season * s * i, 1e-6
        )
    assert run.disease_cost.value == approx((course(run_in + YEARS) - course(run_in))[4], 1e-6)


@pytest.mark.parametrize("today", ["routine", "pulse", "sinusoid", "window"])
def test_a_strategy_equal_to_today_gives_exactly_the_baseline(today):
    baseline, same = compare(opened(today, 4, 0.5, today)).entries
    assert same.run.estimates == baseline.run.estimates


def test_campaigns_and_doses_are_counted_from_the_starting_date():
    comparison = compare(opened("none", 2, 0.75, "pulse", "window", initial_infectious=0))
    pulse, window = (comparison.delivery(entry) for entry in comparison.strategies)
    assert pulse.campaigns == approx([0.75, 1.75])
    assert pulse.by_year(YEARS)[0] == approx([0.325, 0.325, 0.0125])
    assert window.campaigns == approx([0, 0.95, 1.95])
    assert window.doses[-1] == approx(0.05 * (0.35 + 0.4 + 0.4))


def test_the_yearly_cycle_keeps_its_calendar_dates():
    case = opened("sinusoid", 3, 0.4, "window", immunity_years=0.3)
    schedule = case.strategies[0].schedule(case.parameters)
    dates, predicted = endemic_cycle(case.parameters, schedule).year(52)
    assert simulated(case.parameters, schedule, 200 + dates) == approx(predicted, 1e-3)
    comparison = compare(case)
    assert not comparison.strategies[0].run.notes
    assert set(date_study(comparison)[0].owners) == {0, 1}

"""Today's programme, the run-in, the starting date and rounds, against SciPy in calendar time."""

import math
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from app.runtime.cache import cache_key
from models import InputError, compare, load, sweep
from models.seirs import opening
from tests.helpers import campaign, constant

DISEASE = {
    "r0": 3,
    "seasonality": 0.1,
    "peak_time": 0.1,
    "latent_days": 10,
    "infectious_days": 20,
    "efficacy": 0.8,
    "import_rate": 1e-3,
}


def round_of(coverage, start, duration, **more):
    return {"kind": "round", "coverage": coverage, "start": start, "duration": duration, **more}


def pulse(coverage, timing, **more):
    return {"kind": "pulse", "coverage": coverage, "timing": timing, **more}


def document(*strategies, **fields):
    return {"model": "seirs", "years": 4, "parameters": DISEASE, "strategies": strategies} | fields


def by_the_calendar(scenario, strategy):
    """Infections, VC and doses. Time is the date, with time 0 in calendar year 0."""
    p, zero = scenario.parameters, scenario.start_time
    alpha, gamma, b = 365 / p.latent_days, 365 / p.infectious_days, p.birth_rate
    beta = p.r0 * (alpha + b) * (gamma + b) / alpha

    def slopes(t, y, rate, offered, newborns):
        s, e, i = y[:3]
        season = 1 + p.seasonality * math.cos(2 * math.pi * (t - p.peak_time))
        new = (beta * season * i + p.import_rate) * s
        inflow = b * (1 - p.efficacy * newborns) + (1 - s - e - i) / p.immunity_years
        ds = inflow - new - (p.efficacy * rate + b) * s
        costs = b * newborns + rate * s, b * newborns + offered
        return ds, new - (alpha + b) * e, alpha * e - (gamma + b) * i, new, *costs

    def follow(y, plan, first, last):
        date = plan.start if plan.kind == "round" else getattr(plan, "timing", 0)
        length = getattr(plan, "duration", 0)
        dates = date + (date < zero) + getattr(plan, "every_years", 1) * np.arange(-30, 30)
        opens = dates - length / 2 * (plan.kind == "campaign")
        rate = offered = getattr(plan, "rate", 0)
        if plan.kind == "round":
            rate = -math.log(1 - p.efficacy * plan.coverage) / p.efficacy / length
            offered = plan.coverage / length
        edges = (t for t in (*opens, *(opens + length)) if first + 1e-9 < t < last - 1e-9)
        for start, end in pairwise(sorted({first, last, *edges})):
            if plan.kind == "pulse" and abs(opens - start).min() < 1e-9:
                y[4:] += plan.coverage * y[0], plan.coverage
                y[0] *= 1 - p.efficacy * plan.coverage
            middle = (start + end) / 2
            on = plan.kind == "constant" or ((opens < middle) & (middle < opens + length)).any()
            given = rate * on, offered * on, plan.newborn_coverage
            y = solve_ivp(slopes, (start, end), y, "DOP853", args=given, rtol=1e-10, atol=1e-14)
            y = y.y[:, -1].copy()
        return y

    y = np.array([0.9, 0, 0.1, 0, 0, 0])
    y = follow(y, scenario.current, zero - scenario.run_in_years, zero)
    y[3:] = 0
    return follow(y, strategy, zero, zero + scenario.years)[3:]


SCHEDULES = [
    pulse(0.3, 0.2, every_years=3),
    pulse(0.3, 0.3, every_years=2),
    round_of(0.6, 0.25, 0.1, every_years=2, newborn_coverage=0.5),
    round_of(0.6, 0.9, 1.0, every_years=3),
    round_of(0.4, 0.3, 0.9),
    campaign(2, 0.3, 0.35, every_years=2),
    campaign(2, 0.5, 0.1, every_years=3),
]


@pytest.mark.parametrize("today", SCHEDULES[:6], ids=lambda today: today["kind"])
@pytest.mark.parametrize(("start_time", "run_in"), [(0.3, 5), (0.95, 2)])
def test_every_schedule_takes_over_on_its_calendar_dates(today, start_time, run_in):
    given = load(document(*SCHEDULES, current=today, start_time=start_time, run_in_years=run_in))
    for row, strategy in zip(compare(given).table(), given.programmes().values(), strict=True):
        found = [row[name] for name in ("infections", "vaccination_cost", "doses")]
        assert found == approx(by_the_calendar(given, strategy), rel=1e-7)


def test_todays_programme_as_a_strategy_is_the_baseline_even_in_chaos():
    today = constant(0.3, 0.25)
    given = {"model": "seirs", "current": today, "strategies": [today], "run_in_years": 100}
    results = compare(given).results()
    baseline, (same,) = results["baseline"], results["strategies"]
    assert baseline["chaotic"]
    assert baseline["name"] == "Today’s programme"
    for figure in ("disease_cost", "infections", "peak_prevalence", "doses", "relative_burden"):
        assert same[figure] == baseline[figure]


def test_a_run_in_carries_a_trough_too_deep_for_a_float():
    disease = {"r0": 3, "initial_susceptible": 0.0, "immunity_years": None, "seasonality": 0}
    whole = compare({"model": "seirs", "parameters": disease, "years": 60}).baseline.run.trajectory
    split = compare({"model": "seirs", "parameters": disease, "years": 40, "run_in_years": 20})
    assert whole.at("infectious", 20) == 0
    cases = whole.series["infections"][-1] - whole.at("infections", 20)
    assert cases > 0.1
    assert split.table()[0]["infections"] == approx(cases, rel=1e-6)


def test_all_strategies_share_one_run_in(monkeypatch):
    calls, run_in = [], opening._run_in
    monkeypatch.setattr(opening, "_run_in", lambda *given: calls.append(1) or run_in(*given))
    compare(document(*SCHEDULES, current=constant(0.123), run_in_years=7))
    assert len(calls) == 1


def test_the_cache_tells_openings_apart_but_not_names():
    def key(**fields):
        return cache_key(compare, (load(document(**fields)).parameters,))

    ran = {"run_in_years": 5, "current": constant(0.1)}
    different = [{}, {"start_time": 0.5}, {"run_in_years": 5}, ran, ran | {"current": constant(1)}]
    assert len({key(**fields) for fields in different}) == len(different)
    assert key(**ran) == key(**ran | {"current": constant(0.1, name="Now"), "start_year": 2030})


@pytest.mark.parametrize("path", ["parameters.efficacy", "current.rate", "strategies.0.coverage"])
def test_a_sweep_agrees_with_single_runs(path):
    given = document(SCHEDULES[2], current=constant(0.2), start_time=0.6, run_in_years=9)
    point = sweep(given, (path, 0.1, 0.5, 3), ("strategies.0.duration", 0.1, 0.2, 2)).table()[2]
    changed = load(given).document()
    part, *_, name = path.split(".")
    (changed[part][0] if part == "strategies" else changed[part])[name] = 0.5
    assert point["relative_burden"] == approx(compare(changed).table()[1]["relative_burden"])


def test_doses_fall_in_the_year_in_which_they_are_given():
    strategies = pulse(0.3, 0.5, every_years=2), round_of(0.6, 0.4, 0.3)
    found = compare(document(*strategies, start_time=0.5, years=2.5)).results()["strategies"]
    assert found[0]["doses_by_year"] == approx([0.3, 0, 0.3])
    assert found[1]["doses_by_year"] == approx([0.6, 0.6, 0.4])


def test_a_useless_vaccine_gives_a_round_the_rate_of_its_doses():
    useless = {"parameters": DISEASE | {"efficacy": 0}}
    rows = compare(document(round_of(0.6, 0.2, 0.2), campaign(3, 0.2, 0.3)) | useless).table()
    assert rows[1]["vaccination_cost"] == approx(rows[2]["vaccination_cost"])


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        (
            {"run_in_years": 201},
            "run_in_years: 201 is not allowed; use a whole number from 0 to 200",
        ),
        ({"run_in_years": 1.5}, "run_in_years: 1.5 is not allowed"),
        ({"start_time": 1}, "start_time: 1 is not allowed"),
        ({"current": {"kind": "rond"}}, 'current.kind: .* Did you mean "round"'),
        ({"current": round_of(2, 0, 0.1)}, "current.coverage: 2 is not allowed"),
        ({"current": round_of(1, 0, 0.1)}, "current.coverage, parameters.efficacy: .* infinite"),
        ({"strategies": [round_of(1, 0, 0.1)]}, "strategies.0.coverage, .* below 100%"),
        ({"rank_by": "deaths"}, "rank_by: .* Allowed: infections"),
    ],
)
def test_bad_fields_are_named(fields, words):
    with pytest.raises(InputError, match=words):
        load({"model": "seirs"} | fields)

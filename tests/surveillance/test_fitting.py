"""Fits to series whose true parameters are known."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.stats import nbinom

import models
from models.economics.draws import draw_values
from models.fitting.example import FIRST_GUESS, REPORTING_RATE, TRUTH, example_file
from models.fitting.fit import VACCINATION_UNKNOWN, fit, plan_fit
from models.fitting.taking_up import changes, fitted_ranges, known_ranges
from models.inputs.fit_record import FitRecord
from models.inputs.problems import InputError
from models.scenario import parse_scenario
from models.seirs import Seirs
from models.surveillance.reading import read_series
from tests.helpers import campaign

SERIES = read_series(example_file(), {}).series
ALL_BUT_R0 = ("seasonality", "peak_time", "initial_state")


@pytest.mark.slow
def test_intervals_hold_the_truth_about_as_often_as_they_claim(monkeypatch):
    monkeypatch.setattr("models.fitting.fit._SEARCHES", 2)
    monkeypatch.setattr("models.fitting.fit._BANDS", 0)
    truth = TRUTH.parameters.model_dump() | {"reporting_rate": REPORTING_RATE}
    held = []
    for seed in range(6):
        series = read_series(example_file(seed), {}).series
        found = fit(plan_fit(FIRST_GUESS, series, first_year=2002, holdout_from=2010))
        for name in ("r0", "seasonality", "peak_time", "reporting_rate"):
            interval = found.intervals[name]
            assert interval.high - interval.low < 0.25 * truth[name], name
            held.append(interval.low < truth[name] < interval.high)
    # True 95% intervals miss more than three of 24 in 3% of trials.
    assert held.count(False) <= 3


def test_the_example_is_forecast_and_its_state_handed_on(command, tmp_path):
    (tmp_path / "cases.csv").write_bytes(example_file())
    arguments = tmp_path / "cases.csv", "--from", 2002, "--holdout-from", 2010, "--unvaccinated"
    found = json.loads(command("fit", FIRST_GUESS.document(), *arguments).out)
    low, high = found["intervals"]["r0"]
    assert low < TRUTH.parameters.r0 < high
    assert found["holdout"]["model_mae"] < 0.85 * found["holdout"]["seasonal_mean_mae"]
    assert found["warnings"] == []

    true_run = Seirs().trajectory(TRUTH.parameters, Seirs().baseline(None), np.array([0.0, 9.0]))
    start = parse_scenario(found["scenario"]).parameters.initial_susceptible
    assert (found["start_year"], start) == (
        2010,
        approx(true_run.series["susceptible"][-1], rel=0.05),
    )


def test_vaccination_in_place_rates_and_a_window_that_starts_in_mid_year():
    given = parse_scenario(TRUTH.document() | {"strategies": [campaign(0.3, 0.1, 0.3)]})
    edges = np.arange(30, 260) / 52
    run = Seirs().trajectory(given.parameters, given.strategies[0], edges)
    rates = 0.5 * 1e5 * np.diff(run.at("infections", edges))
    series = replace(SERIES, edges=2000 + edges, values=rates)
    found = fit(plan_fit(given, series, per_100k=True, in_place=0, held=("r0", "seasonality")))
    assert (found.parameters.peak_time, found.reporting_rate) == approx((0.1, 0.5), rel=0.02)
    assert (found.parameters.r0, "r0" in found.intervals) == (16, False)


def test_a_poor_fit_and_a_bound_are_said_plainly():
    noise = replace(SERIES, values=np.random.default_rng(0).poisson(9e4, len(SERIES.values)) * 1.0)
    said = " ".join(fit(plan_fit(TRUTH, noise, last_year=2003, held=ALL_BUT_R0)).findings)
    assert "The fit is poor" in said
    assert "“Reporting rate” sits on the edge" in said


def test_without_a_season_its_peak_cannot_be_told():
    flat = TRUTH.model_copy(
        update={"parameters": TRUTH.parameters.model_copy(update={"seasonality": 0.0})}
    )
    found = fit(plan_fit(flat, SERIES, last_year=2003, held=("r0", "seasonality", "initial_state")))
    assert any("peak transmission” cannot be told" in finding for finding in found.findings)


def test_everything_can_be_held():
    found = fit(plan_fit(TRUTH, SERIES, held=("r0", *ALL_BUT_R0), reporting_rate=REPORTING_RATE))
    assert (found.intervals, found.dispersion) == ({}, approx(20, rel=0.2))


@pytest.mark.parametrize(
    ("series", "options", "words"),
    [
        (replace(SERIES, interval_days=365.25), {}, "Annual data cannot show a season"),
        (SERIES, {"first_year": 2005, "last_year": 2005}, "At least two"),
        (SERIES, {"holdout_from": 2030}, "holdout-from"),
        (SERIES, {"ranges": {"r0": (12, 7)}}, "range of r0.*first must be lower"),
        (SERIES, {"ranges": {"r0": (7, "nan")}}, "range of r0.*0.1 to 100"),
        (SERIES, {"ranges": {"r0": ["7"]}}, "range of r0.*two numbers"),
        (SERIES, {"ranges": {"seasonality": (0, 2)}}, "range of seasonality.*0 to 1"),
        (SERIES, {"ranges": {"r0": (7, 12)}, "held": ("r0",)}, "range of r0.*held"),
        (SERIES, {"ranges": {"births": (0, 1)}}, "births.*use r0"),
        (SERIES, {"in_place": 3}, "no strategy 3"),
        (replace(SERIES, values=0 * SERIES.values), {}, "nothing to fit"),
    ],
)
def test_refusals(series, options, words):
    with pytest.raises(InputError, match=words):
        plan_fit(TRUTH, series, **options)


def test_a_fit_is_taken_up_with_its_intervals_and_starts_where_it_ended():
    own = [{"path": f"parameters.{name}", "low": 4, "high": 9} for name in ("r0", "latent_days")]
    more = {"notes": "Mine.", "start_time": 0.5, "run_in_years": 30, "start_year": 2030}
    before = parse_scenario(TRUTH.document() | more | {"uncertainty": {"inputs": own}})
    plan = plan_fit(before, SERIES, last_year=2004, holdout_from=2004, held=ALL_BUT_R0)
    found = fit(plan)
    after = parse_scenario(before.document() | changes(before, plan, found))
    assert (after.notes, after.time_zero, after.run_in_years) == ("Mine.", 2004, 0)
    assert (after.fitted.last_year, after.fitted.holdout.last_year) == (2003, 2004)
    ranges = {u.path: (u.low, u.high) for u in after.uncertainty.inputs}
    assert ranges == {"parameters.r0": found.intervals["r0"][1:3], "parameters.latent_days": (4, 9)}
    edges = plan.edges[plan.fitted_periods + 1 :] - 2004
    run = Seirs().trajectory(after.parameters, plan.in_place, np.append(0, edges))
    cases = found.reporting_rate * after.population * np.diff(run.at("infections", edges))
    assert cases == approx(found.expected[plan.fitted_periods + 1 :], rel=1e-3, abs=1)

    plan = plan_fit(after, SERIES, last_year=2003, held=("r0", *ALL_BUT_R0))
    again = changes(after, plan, fit(plan))["uncertainty"]["inputs"]
    assert [u["path"] for u in again] == ["parameters.latent_days"]


@pytest.mark.parametrize(
    ("name", "interval"),
    [
        ("r0", (0.08, 36)),
        ("r0", (15, 17)),
        ("r0", (40, 100)),
        ("seasonality", (0, 1)),
        ("seasonality", (0.01, 0.1)),
        ("peak_time", (-0.02, 0.06)),
        ("peak_time", (0.4, 1.4)),
    ],
)
def test_any_interval_becomes_a_range_whose_draws_are_allowed(name, interval):
    value = {"path": f"parameters.{name}", "value": 0, "interval": interval}
    record = FitRecord(first_year=2001, last_year=2003, reporting_rate=1, values=[value])
    inputs = [u.model_dump() for u in fitted_ranges(TRUTH, record)]
    scenario = parse_scenario(TRUTH.document() | {"uncertainty": {"draws": 5000, "inputs": inputs}})
    assert np.ptp(draw_values(scenario)[value["path"]]) > 0.5 * np.ptp(interval)


def test_todays_programme_is_in_force_unless_told_otherwise():
    given = parse_scenario(TRUTH.document() | {"current": campaign(0.3, 0.1, 0.3)})
    assert plan_fit(given, SERIES).in_place.rate == 0.3
    assert plan_fit(given, SERIES, unvaccinated=True).in_place.rate == 0


@pytest.mark.parametrize("first_week", [0, 45, 70, 110])
def test_rounds_every_few_years_keep_their_calendar_dates(first_week):
    today = {"name": "Today", "kind": "pulse", "coverage": 0.3, "timing": 0.4, "every_years": 3}
    given = parse_scenario(TRUTH.document() | {"current": today, "start_year": 2000})
    edges = np.arange(420) / 52
    run = Seirs().trajectory(given.parameters, given.current, edges)
    cases = given.population * np.diff(run.at("infections", edges))[first_week:]
    series = replace(SERIES, edges=2000 + edges[first_week:], values=cases)
    names = ("susceptible", "exposed", "infectious")
    state = {f"initial_{name}": float(run.at(name, edges)[first_week]) for name in names}
    # From July 2026 the next pulse is in 2027: nine periods after that of 2000.
    later = given.document() | {"start_year": 2026, "start_time": 0.5}
    later = parse_scenario(later | {"parameters": later["parameters"] | state})
    plan = plan_fit(later, series, held=("r0", *ALL_BUT_R0), reporting_rate=1)
    found = fit(plan)
    assert found.expected == approx(cases, rel=1e-3, abs=1)
    assert changes(later, plan, found)["start_year"] == 2006


def test_a_range_holds_the_fit_and_outlives_its_intervals(tmp_path):
    (tmp_path / "cases.csv").write_bytes(example_file())
    known = {"inputs": [{"path": "parameters.r0", "low": 12, "high": 15.5}]}
    given = parse_scenario(TRUTH.document() | {"uncertainty": known})
    options = {"last_year": 2003, "held": ALL_BUT_R0, "ranges": known_ranges(given)}
    fitted = models.fit(given, tmp_path / "cases.csv", **options)
    found = fitted.document()
    low, high = found["intervals"]["r0"]
    assert 12 < low < high == 15.5
    assert found["at_range_end"]["r0"] == [False, True]
    assert found["warnings"][0] == VACCINATION_UNKNOWN
    assert any("stops at 15.5 only because" in warning for warning in found["warnings"])
    assert known_ranges(fitted.scenario) == {"r0": (12, 15.5)}


def test_an_interval_ends_where_the_likelihood_ratio_says():
    plan = plan_fit(TRUTH, SERIES, last_year=2003, held=ALL_BUT_R0, reporting_rate=REPORTING_RATE)
    found = fit(plan)

    def likelihood(r0):
        disease = plan.disease.model_copy(update={"r0": r0})
        mean = fit(replace(plan, disease=disease, held=("r0", *ALL_BUT_R0))).expected
        k = found.dispersion
        return nbinom.logpmf(plan.counts, k, k / (k + mean)).sum()

    best, *ends = map(likelihood, found.intervals["r0"][:3])
    # 3.84, times a correlation time that is near 1 for independent counts.
    assert all(3.7 < 2 * (best - end) < 6 for end in ends)


def test_a_fit_to_noise_is_recorded_as_poor():
    noise = np.random.default_rng(0).poisson(200, len(SERIES.values)).astype(float)
    plan = plan_fit(FIRST_GUESS, replace(SERIES, values=noise), last_year=2004, held=ALL_BUT_R0)
    assert FitRecord.model_validate(changes(FIRST_GUESS, plan, fit(plan))["fitted"]).is_poor

"""Fits to series whose true parameters are known."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from models.fitting.example import FIRST_GUESS, REPORTING_RATE, TRUTH, example_file
from models.fitting.fit import fit, plan_fit
from models.inputs.problems import InputError
from models.scenario import parse_scenario
from models.seirs import Seirs
from models.surveillance.reading import read_series
from tests.helpers import campaign

SERIES = read_series(example_file(), {}).series
ALL_BUT_R0 = ("seasonality", "peak_time", "initial_state")


def test_intervals_hold_the_truth_about_as_often_as_they_claim(monkeypatch):
    monkeypatch.setattr("models.fitting.fit._SEARCHES", 2)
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
    arguments = tmp_path / "cases.csv", "--from", 2002, "--holdout-from", 2010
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
        (SERIES, {"in_place": 3}, "no strategy 3"),
        (replace(SERIES, values=0 * SERIES.values), {}, "nothing to fit"),
    ],
)
def test_refusals(series, options, words):
    with pytest.raises(InputError, match=words):
        plan_fit(TRUTH, series, **options)

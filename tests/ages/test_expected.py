"""The mean over runs: its draws, and the answers that must not hang on one run's outbreaks."""

import json

import numpy as np
import pytest
from scipy import stats

import models
from models.ages import means
from models.analysis.expected import compare_means
from models.inputs.paths import with_value
from tests.helpers import page_reply, panels


def country(code, coverages, *options, campaigns=(), **more):
    """With a small past of the same shape as WHO's figures."""
    document = models.country(code, "measles").scenario.document()
    routine = [
        {"age_months": age, "years": [*own], "coverage": [*own.values()]}
        for age, own in coverages.items()
    ]
    document["parameters"]["history"] = {"routine": routine, "campaigns": campaigns}
    return document | {"strategies": [{"steps": steps} for steps in options]} | more


def round_(year, to_months=59, **more):
    return {
        "year": year,
        "month": 10,
        "from_months": 9,
        "to_months": to_months,
        "coverage": 0.9,
        **more,
    }


def extra(document, outcome="deaths"):
    baseline, *options = models.expected(document).table()
    return [(row[outcome] - baseline[outcome]) * document["population"] for row in options]


KENYA = country(
    "KEN", {9: {1984: 0.5, 2010: 0.86}}, [{"do": "add_campaign", **round_(2028)}], years=5
)


def test_each_value_is_what_a_run_gives_at_that_draw(command):
    found = json.loads(command("expected", KENYA).out)
    assert len(found["draws"]) == len(found["baseline"]["deaths"]) == 16
    for index in (0, 7, 15):
        document = KENYA
        for path, value in found["draws"][index].items():
            document = with_value(document, path, value)
        (run,) = models.compare(document).results()["strategies"]
        for name in ("infections", "deaths"):
            assert found["strategies"][0][name][index] == pytest.approx(run[name], rel=0.01)


def drawn(document, name):
    return [draw[f"parameters.{name}"] for draw in models.expected(document).draws]


def test_the_draws_are_midpoints_in_a_pairing_that_never_changes():
    cells = [
        np.round(16 * (np.array(drawn(KENYA, n)) - low) / (high - low) - 0.5, 9).tolist()
        for n, low, high in (("r0", 7, 14), ("unevenness", 1, 2))
    ]
    assert cells[0] == [0, 3, 5, 6, 9, 10, 12, 15, 1, 2, 4, 7, 8, 11, 13, 14]
    assert cells[1] == [5, 12, 15, 0, 10, 6, 3, 9, 8, 4, 1, 14, 13, 7, 11, 2]


def test_only_a_range_that_was_not_typed_moves_with_its_value():
    lower = with_value(KENYA, "parameters.r0", 8)
    assert drawn(lower, "r0") == pytest.approx(0.8 * np.array(drawn(KENYA, "r0")))
    typed = {"path": "parameters.r0", "low": 6, "high": 12, "distribution": "triangular"}
    found = sorted(drawn(lower | {"uncertainty": {"inputs": [typed]}}, "r0"))
    assert found == pytest.approx(stats.triang.ppf((np.arange(16) + 0.5) / 16, 1 / 3, 6, 6))
    assert np.ptp(
        drawn({"model": "ages", "years": 1, "parameters": {"r0": 10}}, "r0")
    ) == pytest.approx(4 * 15 / 16)


@pytest.mark.parametrize(
    ("low", "high", "named"), [(14, 7, "inputs.0.low"), (7, 140, "inputs.0.high")]
)
def test_an_impossible_range_is_refused_by_name(command, low, high, named):
    ranges = {"inputs": [{"path": "parameters.r0", "low": low, "high": high}]}
    assert named in command("expected", KENYA | {"uncertainty": ranges}, status=2).err


def test_a_draw_that_cannot_be_run_is_counted(monkeypatch):
    solve = means.solve_draws

    def failing(draws, schedule, years):
        found = solve(draws, schedule, years)
        found.harms["infections"][[own.r0 > 13.5 for own in draws]] = np.nan
        return found

    monkeypatch.setattr(means, "solve_draws", failing)
    assert models.expected(KENYA).document()["failed"] == [7]
    assert "of 15 runs. 1 more run could not be made" in panels(KENYA)["verdict"]["firmness"]


def test_the_page_gives_the_mean_and_a_glance_says_that_it_has_fewer_runs():
    verdict = panels(KENYA)["verdict"]
    baseline, option = models.expected(KENYA).results
    gaps = np.divide(option["deaths"], baseline["deaths"]) - 1
    figure = verdict["figures"][0]
    assert figure["value"] == pytest.approx(
        np.mean(option["deaths"]) / np.mean(baseline["deaths"]) - 1
    )
    assert [figure["low"], figure["high"]] == pytest.approx(np.percentile(gaps, (10, 90)))
    (glanced, _) = page_reply(KENYA, in_sight=["verdict", "epidemic"])["panels"]
    assert "8 of the 16 runs" in glanced["firmness"]


def test_a_dip_costs_about_the_same_whenever_it_starts():
    past = {
        9: {1983: 0.2, 1990: 0.85, 2008: 0.92, 2021: 0.57, 2024: 0.8},
        15: {2010: 0.1, 2017: 0.7},
    }
    dips = (
        [{"do": "shift_coverage", "by": -0.15, "year": year, "years": 2}]
        for year in range(2027, 2031)
    )
    document = country("PHL", past, *dips, campaigns=[round_(2004, every_years=4)])
    doses = [{"age_months": 9, "coverage": 0.8}, {"age_months": 15, "coverage": 0.7}]
    costs = extra(
        document | {"current": {"routine": doses, "campaigns": [round_(2028, every_years=4)]}}
    )
    assert 0 < max(costs) < 2.5 * min(costs)


def test_a_wider_campaign_ranks_the_same_over_nearby_horizons():
    past = {9: {1985: 0.4, 2000: 0.5, 2010: 0.81, 2024: 0.85}, 15: {2014: 0.13, 2024: 0.76}}
    options = ([{"do": "add_campaign", **round_(2027, last)}] for last in (59, 119))
    document = country("SEN", past, *options, campaigns=[round_(2006, every_years=5)])
    for years in (5, 6, 8):
        usual, wider = extra(document | {"years": years})
        assert wider < usual < 0


def test_a_matched_rich_country_keeps_its_r0_and_a_fall_in_coverage_is_dear():
    past = {12: {1968: 0.6, 1985: 0.9, 2024: 0.92}, 48: {1990: 0.5, 2000: 0.92, 2024: 0.95}}
    cases = {
        "years": [*range(2012, 2024)],
        "cases": [55, 187, 667, 188, 86, 120, 375, 1275, 13, 49, 121, 58],
    }
    document = country(
        "USA", past, [{"do": "shift_coverage", "by": -0.1}], years=25, reported=cases
    )
    matched = models.check(document, match=True).scenario.document()
    assert matched["parameters"]["r0"] == 10
    assert extra(matched, "infections")[0] > 3e6
    assert "spread again" in panels(matched)["verdict"]["headline"]


def test_the_next_campaign_is_overdue_or_has_a_date():
    def said(coverage):
        document = country(
            "KEN", {9: {1984: coverage}}, campaigns=[round_(2026, 179)] * (coverage > 0.5)
        )
        return panels(document, view="campaign")["deadline"]["headline"]

    assert said(0.4).startswith("A campaign is overdue")
    assert said(0.8).startswith("The next campaign is due by")
    assert "Six months’ delay" in said(0.4)
    assert said(0.95).startswith("No date is given")


def test_the_cost_of_delay_is_half_that_of_a_card_that_postpones_by_a_year():
    document = country("CMR", {9: {1984: 0.65}}, [{"do": "postpone", "months": 12}])
    doses = [{"age_months": 9, "coverage": 0.65}]
    document["current"] = {"routine": doses, "campaigns": [round_(2027, every_years=3)]}
    comparison = compare_means(models.load(document))
    half = comparison.family.deadline(comparison).delay * comparison.people
    assert 2 * half == pytest.approx(extra(document)[0])

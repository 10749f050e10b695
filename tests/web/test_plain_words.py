"""The page speaks in people's units and words, and owns up to a poor fit."""

import pytest
from pytest import approx

from app.display.formatting import cell, problem_on_page, rough_percent
from app.exports.tables import sheet_rows
from app.figures.numbers import chart_numbers
from app.views.explore import explore_view
from app.views.screen import Screen
from models import InputError, compare, load
from models.analysis.chance import counted_years
from models.analysis.yardstick import Yardstick
from models.family.exhibits import Axis, Plot, Trace
from models.family.search import Limits
from models.fitting.example import example_file
from models.fitting.fit import plan_fit
from models.numerics.workers import on_all_cores
from models.surveillance.reading import read_series
from tests.helpers import constant, panels, scenario

SCHOOL = load("/seirs#preset=school-response")
FITTED = {"first_year": 2020, "last_year": 2024, "reporting_rate": 0.1}
HELD_OUT = {"last_year": 2025, "seasonal_mean_mae": 10}


def explored(given, **options):
    screen = Screen(given, on_all_cores, options | {"run": options["tool"]})
    return {panel.exhibit.key: panel for panel in explore_view(screen)}


@pytest.mark.parametrize("view", ["compare", "economics"])
@pytest.mark.parametrize(
    ("record", "words"),
    [
        ({"explained": 0.2}, "poor fit"),
        ({"explained": 0.8, "holdout": HELD_OUT | {"model_mae": 11}}, "seasonal average"),
        ({"explained": 0.8, "holdout": HELD_OUT | {"model_mae": 9}}, ""),
        ({"warnings": ["The fit is poor."]}, ""),
    ],
)
def test_the_line_of_trust_follows_the_values_in_a_fits_record(record, words, view):
    draft = scenario("seirs", constant(0.2), years=3).document()
    draft |= {"fitted": FITTED | record, "economics": {"cost_per_dose": 1}}
    verdict = next(p for p in panels(draft, view=view).values() if p["type"] == "verdict")
    assert words in verdict["trust"]
    assert verdict["is_doubted"] == bool(verdict["trust"]) == bool(words)


@pytest.mark.parametrize("outcome", ["deaths", "infections"])
def test_a_sweep_counts_people(outcome):
    given = scenario("sveir", {"kind": "pulse", "coverage": 0.1}, years=3, population=5e6)
    span = {"x": "strategies.0.coverage", "x-from": "0.1", "x-to": "0.2", "x-points": "2"}
    chart = explored(given, tool="sweep", outcome=outcome, **span)["sweep"].exhibit
    found = compare(given)
    assert chart.y.label == outcome.capitalize()
    assert chart.traces[0].y[0] == approx(5e6 * found.burden(found.entries[1], outcome).value)


def test_a_share_next_to_nothing_has_no_power_of_ten():
    assert cell(2.041e-19, "percent") == rough_percent(2.041e-19) == "<0.00001%"
    assert cell(-2e-19, "percent") == ">−0.00001%"
    assert (cell(0, "percent"), cell(2e-7, "percent", 1)) == ("0%", "0.00002%")


def test_ages_have_no_decimals_under_a_chart():
    traces = [Trace("Share", [1, 2], [1.0, 0.5]), Trace("Start", [-0.5, 2.5], [0, 0], "guide")]
    sheet = chart_numbers(Plot("", "", "", Axis("Age"), Axis("R"), traces))
    shown = [cell(value, c.display) for value, c in zip(sheet.rows[0], sheet.columns, strict=True)]
    assert shown == ["Share", "1", "1.000"]
    assert sheet_rows(sheet)[3][1] == -0.5


@pytest.mark.parametrize(
    ("refused", "label"),
    [
        (lambda: plan_fit(SCHOOL, read_series(example_file(), {}).series), "“One outbreak in a"),
        (lambda: counted_years(SCHOOL, "2027-03-01"), "“First year”"),
    ],
)
def test_a_refusal_names_the_control_and_not_its_path(refused, label):
    with pytest.raises(InputError) as error:
        refused()
    (said,) = map(problem_on_page, error.value.problems)
    assert label in said
    assert not any(jargon in said for jargon in ("_", "null", "parameters."))


def test_a_school_is_optimised_for_its_one_outbreak():
    shown = explored(SCHOOL, tool="optimise", period="long", goal="eliminate")
    assert "period" not in [getattr(control, "key", "") for control in shown["form"].controls]
    verdict = shown["verdict"].exhibit
    said = " ".join([verdict.headline, verdict.caption, *verdict.remarks])
    assert "fewest infections" in said
    assert "long run" not in said
    assert "eliminat" not in said
    assert not Yardstick(SCHOOL, Limits(long_run=True)).is_long_run

"""A school in its own terms, against final sizes."""

import math
from functools import cache

import pytest
from scipy.optimize import brentq
from scipy.stats import binom

from app.controls.remarks import about_fields
from app.exports.downloads import DOWNLOADS
from app.views import views_of
from app.views.screen import Screen
from models import chance, load, sweep
from models.analysis.compare import compare
from models.economics.ensemble import ensemble_plan, simulate_ensemble
from models.inputs.numeric_fields import numeric_fields
from models.inputs.problems import InputError
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES

SEIRS = FAMILIES["seirs"]
SCHOOL = next(preset for preset in SEIRS.presets if preset.key == "school-response").document


def school(after_days=7, parameters=(), **more):
    response = {"kind": "response", "coverage": 0.5, "after_days": after_days}
    own = {"strategies": [response], "parameters": SCHOOL["parameters"] | dict(parameters)}
    return load({"model": "seirs", **SCHOOL, **own, **more})


@cache
def reaches(left, susceptible, infected=1):
    """The chance of `left` more infections, from the order of infections and recoveries alone."""
    if not (left and infected and susceptible):
        return float(not left)
    odds = 15 * susceptible / 600
    spreads = reaches(left - 1, susceptible - 1, infected + 1)
    return (odds * spreads + reaches(left, susceptible, infected - 1)) / (odds + 1)


def test_chances_are_those_of_pupils_followed_by_their_vaccination():
    none, at_once = (runs.outbreaks.mean() for runs in chance(school(0), 20_000).options)
    assert none == pytest.approx(reaches(20, 105), abs=0.01)
    # Of the 105, 90 are unvaccinated, and a dose reaches half of those and protects 93%.
    exact = sum(binom.pmf(k, 90, 0.5 * 0.93) * reaches(20, 105 - k) for k in range(91))
    assert at_once == pytest.approx(exact, abs=0.01)


def test_a_response_is_the_pulse_that_could_be_worked_out_by_hand():
    pulse = {"kind": "pulse", "coverage": 0.5 * 90 / 105.3, "timing": 7 / 365}
    shares = {"initial_susceptible": 0.175, "initial_exposed": 0, "initial_infectious": 1 / 600}
    closed = {"vaccinated": None, "birth_rate": 0, "seasonality": 0}
    by_hand = chance(school(parameters=shares | closed, strategies=[pulse]))
    found = chance(school())
    assert found.names[0] == "No response"
    own, other = (runs.options[1].outbreaks.mean() for runs in (found, by_hand))
    assert own == pytest.approx(other, abs=0.002)


def test_the_exact_run_has_the_final_size_and_r_of_those_left_unprotected():
    found = compare(school(0, years=10))
    for entry, share in zip(found.entries, (0.1755, 0.1755 - 0.075 * 0.93), strict=True):
        start = share * 599 / 600
        size = brentq(lambda z, s=start: z + s * math.expm1(-15 * (z + 1 / 600)), 1e-9, 1)
        assert entry.run.infections.value == pytest.approx(size, rel=1e-6)
        assert entry.run.reproduction_number == pytest.approx(15 * share, rel=1e-6)


@pytest.mark.parametrize("start_time", [0, 0.99])
def test_doses_go_once_to_the_unvaccinated(start_time):
    found = compare(school(years=5, start_time=start_time))
    [entry] = found.strategies
    assert found.doses(entry).value * 600 == pytest.approx(45)
    assert found.delivery(entry).campaigns.tolist() == [7 / 365]


def test_hidden_fields_have_no_effect():
    idle = {"birth_rate": 0.5, "seasonality": 0.9, "immunity_years": 0.1, "initial_exposed": 1}
    assert set(idle) < set(school().parameters.unused_fields())
    altered = school(parameters=idle, run_in_years=20)
    assert SEIRS.is_one_outbreak(altered.parameters)
    assert chance(altered, 200).document() == chance(school(), 200).document()
    assert compare(altered).baseline.run.infections == compare(school()).baseline.run.infections


def test_elsewhere_the_pupils_keep_their_tick_box_but_cannot_be_varied():
    country = SEIRS.example()
    assert "parameters.vaccinated" not in about_fields(SEIRS, country, {})["unused"]
    assert "parameters.vaccinated" not in numeric_fields(country)


def test_only_a_schools_population_is_called_its_pupils():
    assert about_fields(SEIRS, school(), {})["labels"]["population"] == "Pupils"
    assert "population" not in about_fields(SEIRS, SEIRS.example(), {})["labels"]


def test_more_first_cases_than_pupils_are_refused():
    with pytest.raises(InputError, match=r"first_cases.*use 1 to 600"):
        school(parameters={"first_cases": 601})


@pytest.mark.parametrize("parameters", [{}, {"vaccinated": 1, "vaccinated_efficacy": 1}])
def test_every_view_and_export_takes_a_school(parameters):
    screen = Screen(school(parameters=parameters), on_all_cores)
    for view in views_of(SEIRS).values():
        assert view.panels(screen)
    for name in ("report", "workbook", "chances"):
        assert DOWNLOADS[name].content(screen)


def test_a_sweep_keeps_the_number_of_pupils_and_counts_the_doses_left_to_give():
    grids = sweep(school(), ("parameters.vaccinated", 0.7, 1, 3), with_doses=True).grids
    assert 600 * grids["doses"][0] == pytest.approx([90, 45, 0])
    exact = compare(school()).strategies[0].run.infections.value
    assert grids["infections"][0, 1] == pytest.approx(exact, rel=1e-3)


def test_draws_keep_the_number_of_pupils():
    plan = ensemble_plan(school())
    assert plan.parameters.initial_state == school().parameters.initial_state
    ranged = {"draws": 20, "inputs": [{"path": "parameters.r0", "low": 15, "high": 15}]}
    bands = simulate_ensemble(ensemble_plan(school(uncertainty=ranged))).bands
    exact = compare(school()).baseline.run.peak_prevalence.value
    assert bands[0]["prevalence"].max() == pytest.approx(exact, rel=0.01)

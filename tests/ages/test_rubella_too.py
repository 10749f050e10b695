"""Measles and rubella in one programme."""

import numpy as np
import pytest
from pytest import approx

import models
from app.views.answer import answer
from app.views.screen import Screen
from models.family.history import NamedFile
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES

PAST = {"routine": [{"age_months": 9, "years": [1985, 2020], "coverage": [0.2, 0.6]}]}
ROUND = {"year": 2029, "from_months": 9, "to_months": 179, "coverage": 0.9}
PRICES = {"cost_per_dose": 2, "wastage": 0.2, "cost_per_rubella": 0.5, "cost_per_case": 0}
PRICES |= {"dalys_per_severe": 29}
ADDING = [{"do": "add_rubella", "year": 2029}, {"do": "add_campaign", **ROUND}]


def nigeria(disease, *strategies, history=PAST, parameters=None, **more):
    own = {"country": "NGA", "disease": disease, "history": history, **(parameters or {})}
    document = {"model": "ages", "years": 6, "parameters": own, "economics": PRICES}
    return models.load(document | {"strategies": strategies} | more)


def result(scenario):
    return models.compare(scenario).results()["strategies"][0]


def test_each_disease_is_as_in_its_own_scenario_and_doses_are_counted_once():
    both = result(nigeria("measles-rubella", {"steps": ADDING}))
    measles = result(nigeria("measles", {"steps": ADDING[1:]}))
    dose = {"age_months": 9, "coverage": 0, "changes": [{"year": 2029, "coverage": 0.6}]}
    rubella = result(nigeria("rubella", {"routine": [dose], "campaigns": [ROUND]}, history={}))
    for name, own in (("measles", measles), ("rubella", rubella)):
        expected = {key: own[key] for key in ("infections", "deaths", "severe")}
        assert both["by_disease"][name] == approx(expected, rel=1e-3)
    assert (both["doses"], both["deaths"]) == approx((measles["doses"], measles["deaths"]))
    assert both["dalys"] == approx(measles["dalys"] + rubella["dalys"], rel=1e-3)
    people = nigeria("measles").population
    added = np.subtract(both["spending_by_year"], measles["spending_by_year"])
    assert added == approx(np.array(rubella["doses_by_year"]) * people * 0.5 / 0.8, abs=1)


def test_the_mean_has_both_and_ranks_on_the_dalys_of_economics():
    screen = Screen(nigeria("measles-rubella", {"steps": ADDING}, rank_by="dalys"), on_all_cores)
    comparison = screen.comparison
    for entry, appraisal in zip(comparison.entries, comparison.appraisals, strict=True):
        assert comparison.burden(entry).value * comparison.people == approx(
            appraisal.dalys.value, rel=1e-3
        )
    headline = answer(screen).headline
    assert headline.index("congenital cases") < headline.index("measles deaths")


def test_a_rise_in_congenital_cases_comes_first():
    steps = [{"do": "add_rubella"}, {"do": "set_coverage", "dose": 1, "coverage": 0.3}]
    cards = {"name": "Low", "steps": steps}, {"name": "Good", "steps": ADDING}
    rubella = {"rubella": {"r0": 12}, "unevenness": 0}
    scenario = nigeria("measles-rubella", *cards, parameters=rubella, years=40)
    assert "more congenital cases" in answer(Screen(scenario, on_all_cores)).headline


@pytest.mark.parametrize(
    "own", [("measles", {}), ("measles-rubella", {"rubella": {"history": PAST}})]
)
def test_rubella_cannot_be_added_twice_or_to_another_disease(own):
    with pytest.raises(models.InputError, match="add_rubella"):
        result(nigeria(own[0], {"steps": ADDING}, parameters=own[1]))


def test_rubella_with_only_the_second_dose_is_one_dose_at_its_age():
    rows = "".join(f"{year},97,{c},{c}\n" for year, c in ((2021, 85), (2022, 88), (2023, 90)))
    files = [NamedFile("t.csv", f"Year,MCV1,MCV2,RCV1\n{rows}".encode())]
    family = FAMILIES["ages"]
    filled = family.take_files(family.for_country("VNM", "measles-rubella"), files, on_all_cores)
    p = filled.scenario.parameters
    (dose,) = p.rubella.history.routine
    assert (dose.age_months, dose.coverage[-1]) == (p.history.routine[1].age_months, 0.9)
    series = models.compare(filled.scenario).baseline.run.trajectory.series
    assert series["combined_doses"][-1] / series["vaccination_cost"][-1] == approx(
        90 / 187, rel=0.02
    )

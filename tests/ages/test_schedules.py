"""Changes, ends, own efficacies, places and protection at birth, outside the solver."""

import pytest
from pytest import approx

from app.controls.remarks import about_fields
from app.exports.inputs import inputs_of
from app.views.screen import Screen
from models import compare, load
from models.ages.country.programme import campaigns_going_on
from models.analysis.doubts import trials
from models.analysis.varying import Variation
from models.inputs.numeric_fields import numeric_fields
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES

AGES = FAMILIES["ages"]
FIRST = {"age_months": 9, "coverage": 0.57}
ROUNDS = {"year": 2027, "every_years": 2, "from_months": 9, "to_months": 59, "coverage": 0.85}
BIRTH = {"coverage": 0.7, "efficacy": 0.91, "months": 3}
PLACES = {"names": ["Hill", "Vale", "Port"], "people": [1, 2, 3], "coverage": [0.3, 0.5, 0.8]}


def changing(dose, *changes):
    return dose | {"changes": [{"year": year, "coverage": share} for year, share in changes]}


BAD_YEAR = changing(FIRST, (2029, 0.3), (2030, 0.57))
BOOSTER = changing({"age_months": 60, "coverage": 0}, (2030, 0.5))
TODAY = {"routine": [FIRST], "campaigns": [ROUNDS]}


def planned(*changes, **parameters):
    cards = [TODAY | change | {"auto_name": True} for change in changes]
    document = {"model": "ages", "years": 6, "current": TODAY, "strategies": cards}
    return load(document | {"parameters": {"places": PLACES} | parameters})


def test_protection_at_birth_joins_a_booster_and_not_its_rival():
    steps = [
        {"do": "add_dose", **BOOSTER},
        *({"do": "protect_at_birth", **BIRTH, "coverage": c} for c in (0.7, 0.9)),
    ]
    given = load(
        {"model": "ages", "current": TODAY, "strategies": [{"steps": [own]} for own in steps]}
    )
    booster, pregnancy, rival = given.strategies
    assert booster.together_with(pregnancy, given.current).steps == booster.steps + pregnancy.steps
    assert pregnancy.together_with(rival, given.current) is None


@pytest.mark.parametrize(
    "change",
    [
        {"routine": [changing(FIRST, (2030, 0.99))]},
        {"birth_protection": BIRTH | {"coverage": 0.99}},
    ],
)
def test_every_coverage_is_a_demand(change):
    given = planned(change)
    assert given.strategies[0].demands(given.parameters)[0] == 0.99


def test_places_and_pregnancy_are_offered_only_where_they_apply():
    offered = {"The lowest places", "In pregnancy"}
    plain = about_fields(AGES, planned({}, places=None), {})
    assert offered.isdisjoint(offer["label"] for offer in plain["offers"])
    assert "strategies.0.campaigns.0.places" in plain["unused"]
    assert "strategies.0.campaigns.0.place_share" not in numeric_fields(planned({}, places=None))
    assert offered <= {
        offer["label"] for offer in about_fields(AGES, planned(disease="pertussis"), {})["offers"]
    }


def test_numbers_within_rows_can_be_swept():
    given = planned({"routine": [BAD_YEAR], "birth_protection": BIRTH})
    paths = ["strategies.0.routine.0.changes.0.coverage", "strategies.0.birth_protection.months"]
    _, card, _ = Variation.of(given, paths).at(0.1, 6)
    assert (card.routine[0].changes[0].coverage, card.birth_protection.months) == (0.1, 6)


def test_own_efficacies_are_doubted_with_the_parameter():
    given = planned({"routine": [FIRST | {"efficacy": 0.5}]}, efficacy=0.8)
    low, high = (trial for trial in trials(given) if trial.subject == "efficacy")
    assert low.condition == "if every efficacy is 20% lower"
    assert [t.scenario.strategies[0].routine[0].efficacy for t in (low, high)] == approx([0.4, 0.6])


@pytest.mark.parametrize(("last_year", "goes_on"), [(2025, False), (2027, False), (2028, True)])
def test_past_campaigns_that_have_ended_are_not_todays(last_year, goes_on):
    history = {"campaigns": [ROUNDS | {"year": 2020, "last_year": last_year}]}
    assert bool(campaigns_going_on(planned(history=history))) == goes_on


def test_the_doses_bought_are_those_given():
    ending = [ROUNDS | {"last_year": 2029}]
    given = planned(
        {"routine": [BAD_YEAR, BOOSTER], "campaigns": ending, "birth_protection": BIRTH}
    )
    bought = AGES.purchases(given.parameters, given.strategies[0], 0, 6)
    assert bought.campaigns == 2
    run = compare(given).strategies[0].run
    assert bought.given.doses == approx(run.vaccination_cost.value, rel=1e-6)


def test_the_list_of_inputs_has_them_all():
    named = [ROUNDS | {"places": ["Hill", "Vale"], "last_year": 2031}]
    given = planned({"routine": [BAD_YEAR], "campaigns": named, "birth_protection": BIRTH})
    rows = inputs_of(Screen(given, on_all_cores))
    texts = {row.label: row.text for row in rows if row.path.startswith("strategies.0")}
    assert texts["Dose 1: change 1, coverage"] == "30%"
    assert texts["Campaign 1: last year"] == "2031"
    assert texts["Campaign 1: places"] == "Hill and Vale"
    assert texts["Protection at birth: efficacy"] == "91%"

"""Schedules by age in words: names, remarks, starters and refusals."""

import pytest

from app.controls.remarks import about_fields
from app.display.formatting import describe_strategy, field_value
from models.ages.inputs.doses import Campaign
from models.inputs.fields import quantities
from models.inputs.problems import InputError
from models.registry import FAMILIES
from models.scenario import parse_scenario

FIRST, SECOND = {"age_months": 9, "coverage": 0.57}, {"age_months": 15, "coverage": 0.5}
ONCE = {"year": 2028, "month": 10, "from_months": 9, "to_months": 59, "coverage": 0.85}
PAST = {"history": {"routine": [{"age_months": 9, "years": [2000], "coverage": [0.57]}]}}


def planned(*strategies, **more):
    cards = [{"auto_name": True, **strategy} for strategy in strategies]
    return parse_scenario({"model": "ages", "parameters": PAST, "strategies": cards, **more})


def about(scenario):
    return about_fields(FAMILIES["ages"], scenario, {})


@pytest.mark.parametrize("start_year", [1990, 2005, 2027])
def test_names_are_measured_against_the_baseline(start_year):
    past = [{"age_months": age, "years": [2000, 2010], "coverage": [0.1, 0.8]} for age in (15, 9)]
    scenario = planned(parameters={"history": {"routine": past}}, start_year=start_year)
    baseline = FAMILIES["ages"].baseline_of(scenario)
    assert baseline.implied_by(scenario.parameters).routine == baseline.routine


def test_a_schedule_keeps_its_stored_name_and_without_one_says_what_it_holds():
    stored, bare = planned(
        {"routine": [FIRST], "name": "First dose 80%"}, {"campaigns": [ONCE]}
    ).strategies
    assert (stored.name, bare.name) == ("First dose 80%", "2028 campaign for under-5s")


def test_months_are_said_as_people_say_them():
    fields = quantities(Campaign)
    said = [field_value(months, fields["from_months"]) for months in (0, 9, 59, 60)]
    assert said == ["birth", "9 months", "4 y 11 m", "5 years"]
    said = [field_value(months, fields["to_months"]) for months in (18, 59, 60, 1199)]
    assert said == ["18 months", "under 5", "5 y 0 m", "and over"]
    assert field_value(10, fields["month"]) == "October"
    assert describe_strategy(planned({"routine": [FIRST], "campaigns": [ONCE]}).strategies[0]) == (
        "this full schedule: dose 57% at 9 months; campaign 85%, 9 months to under 5, in Oct 2028"
    )


@pytest.mark.parametrize(
    ("card", "remarked"),
    [
        ({"routine": [FIRST, SECOND], "campaigns": [ONCE | {"year": 2041}]}, []),
        ({"routine": [FIRST], "campaigns": [ONCE | {"year": 2020, "every_years": 4}]}, []),
        ({"routine": [FIRST], "campaigns": [ONCE | {"year": 2042}]}, ["campaigns.0.year"]),
        ({"routine": [SECOND | {"coverage": 0.6}, FIRST]}, ["routine.0.coverage"]),
        ({"routine": [FIRST | {"coverage": 0.5}]}, ["routine.0.coverage"]),
        ({"routine": [FIRST | {"age_months": 2}]}, ["routine.0.age_months"]),
        ({"campaigns": [ONCE]}, ["routine"]),
    ],
)
def test_what_may_not_be_meant_is_remarked_on(card, remarked):
    assert list(about(planned(card))["cautions"]) == [f"strategies.0.{path}" for path in remarked]


@pytest.mark.parametrize("today", [None, {"routine": [FIRST, SECOND], "campaigns": [ONCE]}])
def test_every_question_offered_can_apply(today):
    cards = [offer["card"] for offer in about(planned(current=today))["offers"]]
    assert len(cards) >= 7
    asked = planned(*cards, current=today)
    assert all("Above the first" in caution for caution in about(asked)["cautions"].values())
    assert len({card.name for card in FAMILIES["ages"].expanded(asked).strategies}) == len(cards)


def test_a_new_campaign_repeats_only_where_that_is_said():
    shown = about(planned({"routine": [FIRST]}))
    steps = {offer["alone"]: offer["card"].get("steps") for offer in shown["offers"]}
    assert shown["rows"]["strategies.0.campaigns"]["next"][0][1]["every_years"] is None
    assert steps["Add a campaign"][0]["every_years"] is None
    assert steps["Add regular campaigns"][0]["every_years"] == 3


def test_new_influenza_campaigns_are_yearly_for_the_old_and_then_for_pupils():
    today = None
    for whom in ("ages 65 and over", "ages 5 to 16"):
        given = {"parameters": {"disease": "influenza"}, "current": today}
        card = next(o["card"] for o in about(planned(**given))["offers"] if o["label"] == "Add one")
        (added,) = FAMILIES["ages"].expanded(planned(card, **given)).strategies
        assert added.name == f"New campaigns for {whom} every year"
        today = added.model_dump()


def test_a_typed_name_that_repeats_is_remarked_on():
    card = {"routine": [FIRST], "auto_name": False, "name": "Plan"}
    cautions = about(planned(card, card | {"name": "Other"}, card))["cautions"]
    assert list(cautions) == ["strategies.0.name", "strategies.2.name"]


@pytest.mark.parametrize(
    ("card", "message"),
    [
        ({"kind": "pulse"}, r"strategies.0.kind: .*Allowed: schedule, change"),
        ({"steps": [{"do": "delay"}]}, "strategies.0.steps.0.do: .*not a known kind.*postpone"),
        ({"steps": [{"do": "postpone"}]}, "strategies.0.steps.0.months: it is missing"),
        (
            {"steps": [{"do": "change_campaigns", "rounds": "next", "every_years": 2}]},
            "steps.0.every_years: one round",
        ),
        ({"routine": [FIRST] * 9}, "strategies.0.routine: it has 9 entries; use at most 8"),
        ({"campaigns": [ONCE] * 13}, "strategies.0.campaigns: it has 13 entries; use at most 12"),
        ({"campaigns": [ONCE, ONCE | {"from_months": 60}]}, "campaigns.1.to_months: .*reversed"),
        ({"campaigns": [ONCE | {"month": 13}]}, "campaigns.0.month: .*from 1 to 12"),
        ({"routine": [{"coverage": 0.5}]}, "routine.0.age_months: it is missing"),
    ],
)
def test_bad_rows_are_refused_by_name(card, message):
    with pytest.raises(InputError, match=message):
        planned(card)

"""Names that follow a strategy's settings."""

import pytest

from models.registry import FAMILIES
from models.scenario import parse_scenario

ROUND = {"kind": "round", "coverage": 0.5, "start": 243 / 365, "duration": 0.1, "auto_name": True}


def newborns(share):
    return {"kind": "constant", "rate": 0, "newborn_coverage": share, "auto_name": True}


def seirs(*strategies, **more):
    return parse_scenario({"model": "seirs", "strategies": list(strategies), **more})


def names(scenario):
    return [strategy.title for strategy in scenario.programmes().values()]


def test_names_say_what_differs_from_today():
    triennial = ROUND | {"coverage": 0.85, "every_years": 3, "newborn_coverage": 0.78}
    both = ROUND | {"newborn_coverage": 0.9996}
    assert names(seirs(newborns(0.9), triennial, ROUND, both, current=newborns(0.78))) == [
        "Today’s programme",
        "90% of newborns",
        "85% all-ages round every 3 years",
        "50% all-ages round from 1 Sep, no newborns",
        "99.96% of newborns + 50% all-ages round from 1 Sep",
    ]


def test_namesakes_are_told_apart_and_other_names_are_kept():
    typed = ROUND | {"auto_name": False, "name": "90% of newborns"}
    unnamed = ROUND | {"auto_name": False}
    assert names(seirs(ROUND, ROUND | {"duration": 0.2}, newborns(0.9), typed, unnamed)) == [
        "50% all-ages round from 1 Sep",
        "50% all-ages round from 1 Sep (2)",
        "90% of newborns (2)",
        "90% of newborns",
        "Vaccination round",
    ]


def test_a_copy_follows_its_settings_until_it_is_given_a_name():
    (strategy,) = seirs(ROUND).strategies
    assert strategy.model_copy(update={"coverage": 0.6}).title == "60% all-ages round from 1 Sep"
    assert not strategy.model_copy(update={"name": "Mine"}).auto_name


@pytest.mark.parametrize("family", FAMILIES.values(), ids=list(FAMILIES))
def test_every_kind_has_a_name_of_its_own_that_survives_saving_and_is_no_input(family):
    starters = [{**type_.starter, "kind": kind} for kind, type_ in family.strategy_types.items()]
    plain = {"model": family.key, "strategies": starters * 2}
    named = parse_scenario(plain | {"strategies": [s | {"auto_name": True} for s in starters * 2]})
    assert len(set(names(named))) == len(named.strategies)
    assert parse_scenario(named.document()) == named
    assert named.without_words() == parse_scenario(plain).without_words()

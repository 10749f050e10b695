"""Today's programme in the matrix model."""

import pytest

from models.analysis.compare import compare
from models.discrete.exhibits import cheapest
from models.discrete.scenario import resized_lists
from models.inputs.problems import InputError
from models.scenario import parse_scenario


def with_today(*coverage):
    return {"model": "discrete", "current": {"kind": "seasonal", "coverage": list(coverage)}}


def test_the_least_coverage_does_not_depend_on_todays():
    plain, today = (
        cheapest(compare(parse_scenario(document)))
        for document in ({"model": "discrete"}, with_today(0, 0.7))
    )
    assert (today.rows, today.caption) == (plain.rows, plain.caption)


def test_todays_list_needs_a_coverage_a_season_and_follows_their_number():
    with pytest.raises(InputError, match=r"current\.coverage.*each of the 2 seasons"):
        parse_scenario(with_today(0, 0.1, 0.2))
    draft = with_today(0, 0.7) | {"parameters": {"seasons": 4}, "strategies": []}
    assert resized_lists(draft)["current.coverage"] == [0, 0, 0.7, 0.7]

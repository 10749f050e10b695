"""Each paper's page opens on the answer to its own question."""

import hashlib
import json
import re

import pytest
from pytest import approx

from app.display.formatting import describe_strategy
from app.lessons.files import load_lessons
from models import compare, load
from models.inputs.fields import Choices, declared_as
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.scenario import example_named
from models.sveir.rules import RULES
from models.sveir.strategies import Adaptive
from tests.helpers import answer, panels, unpack

PAPERS = ["seirs", "sveir", "seir-delay", "discrete"]
FROZEN = {
    ("seirs", "measles-today"): "41d5c0ab276b",
    ("seirs", "influenza-today"): "c0cae4060e5c",
    ("sveir", "pertussis-today"): "cbb75bdbe2b0",
    ("seir-delay", "winter-virus-newborns"): "f30b96854167",
    ("discrete", "example-1"): "070db7479528",
}


def opening(model, **changes):
    return compare(FAMILIES[model].example().document() | changes)


@pytest.mark.parametrize(("model", "key"), FROZEN)
def test_an_earlier_example_opens_what_it_did(model, key):
    fields = example_named(FAMILIES[model], key).model_dump(
        mode="json", exclude_defaults=True, exclude={"strategies": {"__all__": {"name"}}}
    )
    digest = hashlib.sha256(json.dumps(fields, sort_keys=True).encode()).hexdigest()
    assert digest[:12] == FROZEN[model, key]


@pytest.mark.parametrize("model", PAPERS)
def test_the_cards_differ_in_how_and_not_in_how_much(model):
    found = opening(model)
    first, *others = (found.doses(entry).value for entry in found.strategies)
    assert others
    assert others == approx([first] * len(others), rel=1e-3)


@pytest.mark.parametrize(
    ("model", "kinds"), [("seirs", ["round", "constant"]), ("sveir", ["adaptive", "pulse"])]
)
def test_the_rival_is_tied_and_the_headline_weighs_the_two(model, kinds):
    given = FAMILIES[model].example()
    assert [(c.kind, c.tied_to) for c in given.strategies] == [(kinds[0], None), (kinds[1], 0)]
    headline = panels(given.document())["verdict"]["headline"]
    assert re.match(r"For the same doses, there are \d+% fewer infections with .* than", headline)


def test_influenza_infects_a_usual_share_each_year_whatever_is_done():
    found = opening("seirs")
    yearly = [found.burden(entry).value / found.scenario.years for entry in found.entries]
    assert 0.05 < yearly[0] < 0.15
    assert min(yearly) > 0.02


@pytest.mark.parametrize(("r0", "run_in"), [(10.6, 200), (10.6, 170), (8.5, 200), (12.7, 200)])
def test_pertussis_is_plausible_and_adapting_gains_whenever_it_starts(r0, run_in):
    """Africa's 92,500 deaths in 2014 (Yeung et al. 2017) are between 2 and 3 in 1,000 births."""
    parameters = FAMILIES["sveir"].example().document()["parameters"] | {"r0": r0}
    found = opening("sveir", parameters=parameters, run_in_years=run_in)
    today, adaptive, regular = found.entries
    births = found.scenario.years / parameters["life_expectancy_years"]
    assert 0.2 < found.burden(today).value / births < 0.6
    assert 1e-3 < found.burden(today, "deaths").value / births < 3e-3
    assert adaptive.run.trajectory.pulses.coverages.max() < 0.5
    assert found.burden(adaptive).value < 0.7 * found.burden(regular).value


def test_only_the_right_season_eliminates():
    assert [entry.run.eliminates for entry in opening("discrete").strategies] == [
        True,
        False,
        False,
    ]


@pytest.mark.parametrize(
    ("model", "ranked"), [*((model, "infections") for model in PAPERS), ("sveir", "deaths")]
)
def test_the_main_chart_ends_at_what_is_ranked(model, ranked):
    found = opening(model, rank_by=ranked)
    lines = panels(found.scenario.document())["epidemic"]["figure"]["data"]
    assert [unpack(line["y"])[-1] for line in lines] == approx(
        [found.people * found.burden(entry).value for entry in found.entries], rel=1e-5
    )


def test_a_lesson_still_shows_its_outbreaks():
    lessons = load_lessons()
    lesson = lessons["5-quiet-decade"]
    options = lesson.options(1) | {"guess": "1"}
    asked = {"model": "seirs", "draft": lesson.scenarios[0].document(), "options": options}
    chart = answer(asked, on_all_cores, lessons)["panels"][1]
    assert chart["title"] == "People infectious over time"


def test_each_rule_is_said_in_words_where_it_is_chosen_and_listed():
    choices = declared_as(Choices, Adaptive)["rule"].options
    listed = str(panels(load({"model": "sveir", "years": 1}).document(), view="model")["rules"])
    assert len({rule.meaning for rule in RULES.values()}) == len(RULES)
    for name, rule in RULES.items():
        assert choices[name].detail.startswith(rule.meaning)
        assert rule.meaning in listed
        assert rule.words in describe_strategy(Adaptive(rule=name))


@pytest.mark.parametrize("key", ["pertussis-today", "paper-generic"])
def test_no_rule_is_unbeaten_whose_own_rival_beats_it(key):
    (study,) = FAMILIES["sveir"].studies
    _, table = study.exhibits(compare(example_named(FAMILIES["sveir"], key)))
    marks = [
        mark
        for _, deaths, rivals_deaths, _, doses, rivals_doses, mark in table.rows
        if rivals_deaths < 0.999 * deaths and rivals_doses < 0.999 * doses
    ]
    assert marks
    assert not any(marks)

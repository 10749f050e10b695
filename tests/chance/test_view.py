"""What the Chance view says, and what it refuses to say."""

import base64
import re

import numpy as np
import pytest

from app.exports.report import report
from app.server.answers import answer
from app.views.chance.words import chance_text
from app.views.screen import Screen, at_once
from models import load
from models.analysis import chance as analysis
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from tests.chance.test_runs import HALF, school, seirs
from tests.helpers import constant


def reply(document, options=(), **more):
    asked = {"model": document["model"], "draft": load(document).document(), "view": "chance"}
    return answer(asked | {"options": dict(options)} | more, on_all_cores)


def panels(document, **options):
    return {p["key"]: p for p in reply(document, options | {"run": "chance"})["panels"]}


@pytest.mark.parametrize(
    ("count", "total", "text"),
    [
        (0, 1000, "under 0.4%"),
        (1000, 1000, "over 99.6%"),
        (999, 1000, "99.9% (99.4% to 99.98%)"),
        (81, 263, "31% (26% to 37%)"),  # Newcombe (1998): 0.2553 to 0.3662.
        (1, 1, "over 20%"),
    ],
)
def test_a_chance_is_never_flatly_none_or_all(count, total, text):
    assert chance_text((np.arange(total) < count).astype(float)) == text


def test_the_school_verdict_has_the_exact_chances_and_ranks_only_what_differs():
    headline = panels(school(75, HALF), runs="4000")["verdict"]["headline"]
    found = [int(figure) for figure in re.findall(r"(\d+)% \(", headline)]
    assert found == pytest.approx([54.97, 22.01], abs=3)
    assert "10 cases or more within twelve months" in headline
    assert "It is lowest" in headline
    assert "cannot tell" in panels(school(75, HALF, HALF | {"name": "Twin"}))["verdict"]["headline"]
    assert "no clear difference" in panels(school(75, HALF), runs="3")["verdict"]["headline"]


def test_an_endemic_disease_is_offered_a_size_that_tells_strategies_apart():
    endemic = seirs(1e7, 5, constant(5.0))
    verdict = panels(endemic, runs="40")["verdict"]
    assert "all but certain" in verdict["notes"][0]
    better = verdict["controls"][0]["action"]["options"]
    assert "It is lowest" in panels(endemic, runs="40", **better)["verdict"]["headline"]


def test_the_first_answer_is_the_start_of_the_full_one(monkeypatch):
    plan = analysis.plan_chance(load(school(75)), analysis.Sampling(runs=50))
    full = analysis.chances(plan).options[0].infections.tolist()
    for seconds, count in ((-1, 1), (600, 50)):
        monkeypatch.setattr(analysis, "_FIRST_SECONDS", seconds)
        assert analysis.first_chances(plan).options[0].infections.tolist() == full[:count]


@pytest.mark.parametrize(
    ("document", "options", "words"),
    [
        (school(75), {"runs": "1e9"}, "Runs must be a whole number from 1 to 100,000"),
        (school(75), {"outbreak": "501"}, "more than the population; use 1 to 500"),
        (school(75) | {"population": 100}, {}, "nobody infected"),
    ],
)
def test_bad_input_leaves_the_form(document, options, words):
    form, problem = panels(document, **options).values()
    assert len(form["controls"]) == 3
    assert words in problem["headline"]
    assert "parameters." not in problem["headline"]


def test_other_families_say_why_not():
    family = FAMILIES["discrete"]
    assert family.no_chance in panels(family.example().document())["verdict"]["headline"]


def test_the_file_has_numbers_and_the_report_has_finished_runs():
    file = reply(school(75, HALF), download="chances")["file"]
    assert b"name,chance_of_outbreak," in base64.b64decode(file["content"])
    given, heading = load(school(75, HALF)), b"How likely an outbreak is"
    assert heading not in report(Screen(given, on_all_cores))
    assert heading in report(Screen(given, on_all_cores, look_up=at_once))

"""What a page gets while a slider moves."""

import pytest

from app.lessons.files import load_lessons
from models.family.looks import HasQuickRun
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from tests.helpers import answer, constant, scenario

FIRST_SCREEN = ["verdict", "epidemic", "summary"]
LESSONS = load_lessons(None)


def ask(given, made=None, **question):
    def mapper(function, calls):
        if made is not None:
            made.extend([function.__name__] * len(calls))
        return on_all_cores(function, calls)

    request = {"model": given.model, "draft": given.document(), **question}
    return answer(request, mapper, LESSONS, checks_later=True)


def test_a_glance_by_age_is_from_fewer_runs_and_says_so():
    given = FAMILIES["ages"].example()
    glance, whole = ask(given, in_sight=FIRST_SCREEN), ask(given)
    assert [p["key"] for p in glance["panels"]] == FIRST_SCREEN
    assert "of the 16 runs, while the slider moves" in glance["panels"][0]["firmness"]
    assert "in 16 of 16 runs" in whole["panels"][0]["firmness"]
    assert not any(p["awaitsChecks"] for p in whole["panels"])


@pytest.mark.parametrize("key", [key for key in FAMILIES if key != "ages"])
def test_a_glance_is_the_same_first_screen_from_one_run_a_strategy(key):
    family = FAMILIES[key]
    given, made = family.example(), []
    glance, whole = ask(given, made, in_sight=FIRST_SCREEN), ask(given)
    assert (glance["isGlance"], whole["isGlance"], whole["mayGlance"]) == (True, False, True)
    assert glance["panels"] == whole["panels"][:3]
    assert [p["key"] for p in whole["panels"] if p["awaitsChecks"]] == ["verdict", "robustness"]
    run = "first_look" if isinstance(family, HasQuickRun) else "run"
    runs = [name for name in made if name[0] != "_" and name != "past_infections"]
    assert runs == [run] * (len(given.strategies) + 1)


@pytest.mark.parametrize(
    "question",
    [
        {"in_sight": ["verdict", "means"]},
        {"in_sight": ["verdict", "no such panel"]},
        {"in_sight": FIRST_SCREEN, "options": {"study": "dates"}},
        {"in_sight": ["verdict", "means", "presenter"], "options": {"present": "means"}},
        {"in_sight": FIRST_SCREEN, "view": "model"},
    ],
)
def test_what_needs_more_than_a_glance_is_sent_whole(question):
    given = FAMILIES["seir-delay"].example()
    assert ask(given, **question) == ask(given, **question | {"in_sight": []})


@pytest.mark.parametrize(
    ("is_lesson", "options", "in_sight"),
    [
        (True, {}, ["lesson"]),
        (True, {"guess": "1"}, ["lesson", "summary", "epidemic"]),
        (True, {"guess": "1", "present": "epidemic"}, ["lesson", "epidemic"]),
        (False, {"present": "first"}, ["verdict", "epidemic"]),
    ],
)
def test_lessons_and_presenting_get_glances(is_lesson, options, in_sight):
    lesson, made = next(iter(LESSONS.values())), []
    given, options = lesson.scenarios[0], (lesson.options(1) if is_lesson else {}) | options
    glance = ask(given, made, options=options, in_sight=in_sight)
    whole = ask(given, options=options)
    assert (glance["isGlance"], whole["mayGlance"]) == (True, True)
    assert glance["panels"] == whole["panels"][: len(in_sight)]
    assert {name for name in made if name[0] != "_"} == {"first_look"}


def test_a_page_that_has_met_chaos_stops_glancing():
    reply = ask(scenario("seirs", *(constant(rate / 20, 0.25) for rate in range(9))))
    assert any("chaotic" in note for note in reply["panels"][0]["notes"])
    assert not reply["mayGlance"]

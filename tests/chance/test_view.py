"""What the Chance view says, and what it refuses to say."""

import base64
import re

import numpy as np
import pytest

from app.exports.report import report
from app.views.chance import chance_answer
from app.views.chance.words import chance_text
from app.views.screen import Screen, at_once
from models import chance, links, load
from models.analysis import chance as analysis
from models.inputs.problems import InputError
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from tests.chance.test_runs import HALF, school, seirs
from tests.helpers import answer, constant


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
    verdict = panels(school(75, HALF), runs="4000")["verdict"]
    said = r"lowers the chance of 10 or more infections .* from (\d+)% to (\d+)%, against no vacc"
    found = [int(figure) for figure in re.search(said, verdict["headline"]).groups()]
    assert found == pytest.approx([54.97, 22.01], abs=3)
    assert f"{found[0]}% (" in verdict["caption"]
    assert "cannot tell" in panels(school(75, HALF, HALF | {"name": "Twin"}))["verdict"]["caption"]
    assert "Too few runs" in panels(school(75, HALF), runs="3")["verdict"]["headline"]
    assert "no clear difference" in panels(school(75, constant(0)))["verdict"]["headline"]


def test_an_endemic_disease_opens_on_a_size_that_tells_strategies_apart():
    endemic = seirs(1e7, 5, constant(5.0))
    assert "lowers the chance" in panels(endemic, runs="40")["verdict"]["headline"]
    verdict = panels(endemic, runs="40", outbreak="100")["verdict"]
    assert "is all but certain" in verdict["headline"]
    better = {"chance": {"outbreak": verdict["controls"][0]["action"]["set"]["chance.outbreak"]}}
    assert "lowers the chance" in panels(endemic | better, runs="40")["verdict"]["headline"]


def test_saved_settings_travel_in_a_link_and_give_way_to_arguments_and_options():
    given = load(school(75, HALF) | {"chance": {"runs": 300, "seed": 4, "outbreak": 20}})
    assert links.decode(links.encode(given)).chance == given.chance
    assert chance(given).document() == chance(school(75, HALF), 300, 4, 20).document()
    assert chance(given, seed=0).plan.asked == {"runs": 300, "seed": 0, "outbreak": 20}
    assert "20 or more" in panels(given.document())["verdict"]["headline"]
    assert "30 or more" in panels(given.document(), outbreak="30")["verdict"]["headline"]


def test_only_outbreaks_before_the_date_count():
    dated = school(75) | {"start_year": 2027, "start_time": 31 / 365}
    times = chance(dated).options[0].outbreak_times
    early = chance(dated, before="2027-03").document()["baseline"]["chance_of_outbreak"]
    assert 0 < early == (times < 28 / 365).mean() < np.isfinite(times).mean()
    saved = dated | {"chance": {"before": "2027-03-01"}}
    assert "infections before 1 March 2027 is" in panels(saved)["verdict"]["headline"]


@pytest.mark.parametrize(
    ("year", "before", "words"),
    [
        (None, "2027", "First year"),
        (2027, "2027", "after 1 Jan 2027"),
        (2027, "2099", "outside the time horizon"),
        (2027, "2027-02-30", "such as 2028-06-15"),
    ],
)
def test_a_date_that_cannot_be_used_is_refused(year, before, words):
    with pytest.raises(InputError, match=f"before.*{words}"):
        chance(school(75) | {"start_year": year}, before=before)


def test_the_answer_at_once_is_the_views_and_is_short_against_any_card():
    wordy = HALF | {"name": "a b " * 30}
    for cards, words in (([wordy], "lowers"), ([wordy | {"reference": True}], "raises")):
        found = chance_answer(Screen(load(school(75, *cards)), on_all_cores))
        assert found.headline == panels(school(75, *cards))["verdict"]["headline"]
        assert f"{words} the chance" in found.headline
        assert len(found.headline.split()) <= 35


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
    assert len(form["controls"]) >= 4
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

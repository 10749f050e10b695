import json
import re

import pytest

from app.cli import main
from app.lessons.files import BUNDLED, load_lessons
from models import load
from models.numerics.workers import on_all_cores
from tests.helpers import answer, constant, scenario

TIMING = (BUNDLED / "3-timing.toml").read_text(encoding="utf-8")


@pytest.mark.parametrize("path", sorted(BUNDLED.iterdir()), ids=lambda path: path.stem)
def test_our_lessons_claims_hold(path, capsys):
    assert main(["lesson", str(path)]) == 0, capsys.readouterr().err
    assert all(step.claims for step in load_lessons()[path.stem].steps)


def test_no_card_has_a_typed_figure_that_its_slider_would_make_false():
    scenarios = [own for lesson in load_lessons().values() for own in lesson.scenarios]
    typed = [c.name for own in scenarios for c in own.programmes().values() if not c.auto_name]
    assert [name for name in typed if re.search(r"\d", name)] == []
    document = scenarios[0].document()
    assert document["strategies"][0]["name"] == "50% of newborns"
    document["strategies"][0]["newborn_coverage"] = 0.76
    assert load(document).strategies[0].name == "76% of newborns"


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("0.545 <", "0.6 <", "is false: its terms are 0.6, 0.5547, 0.555"),
        ("0.545 <", "0.545 >", "cannot be read"),
        ('"calendar"', '"calender"', 'no panel "calender"'),
        ('answer = "October"', 'answer = "May"', "steps.0.answer"),
        ('start = "campaigns"', 'start = "lost.json"', "lost.json cannot be read"),
        ("coverage = 0.25", "coverage = 25", "strategies.0.coverage"),
        ("[steps.set]", '[steps.set]\n"strategies.9.rate" = 1', "steps.0.set"),
        ("[[steps]]", "[[steps]", "line 5"),
        ("Does timing matter?", "", "title"),
        ("question =", "questoin =", "question"),
    ],
)
def test_a_faulty_copy_is_explained(tmp_path, capsys, old, new, message):
    (tmp_path / "own.toml").write_text(TIMING.replace(old, new, 1), encoding="utf-8")
    assert main(["lesson", str(tmp_path / "own.toml")]) == 2
    assert message in capsys.readouterr().err


def test_a_facilitators_lesson_starts_from_a_saved_scenario(tmp_path):
    (tmp_path / "saved.json").write_text(json.dumps(scenario("seirs", years=7).document()))
    (tmp_path / "own.toml").write_text(TIMING.replace('"campaigns"', '"saved.json"'), "utf-8-sig")
    lessons = load_lessons(tmp_path)
    assert list(lessons) == [*load_lessons(None), "own"]
    assert lessons["own"].scenarios[0].years == 7


def test_a_link_to_an_unknown_lesson_still_shows_its_scenario():
    draft = scenario("seirs", constant(0.1), years=2).document()
    asked = {"model": "seirs", "draft": draft, "options": {"lesson": "theirs", "step": "1"}}
    panels = answer(asked, on_all_cores, load_lessons())["panels"]
    assert [panel["key"] for panel in panels[:3]] == ["lesson", "verdict", "epidemic"]

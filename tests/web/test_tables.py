"""A user's table, as the page, the command and Python take it."""

import json

import pytest

import models
from app.commands.options import TABLE_OPTIONS
from models.numerics.workers import on_all_cores
from models.tables.guesses import Guesses, Question
from models.tables.option_names import with_flags, with_keywords
from tests.helpers import answer

SCENARIO = {"model": "ages", "years": 1}
DEATHS = "Age,Deaths\n0-4,0.5\n5+,0.25\n"


@pytest.fixture
def deaths(tmp_path):
    (path := tmp_path / "deaths.csv").write_text(DEATHS)
    return path


def previewed(text, key="fatality", **answers):
    revise = {"key": key, "uploads": [{"token": "t", "name": ""}], "answers": answers}
    asked = {"model": "ages", "draft": SCENARIO, "revise": revise}
    return answer(asked, on_all_cores, fetch=lambda token: text and text.encode())


def test_the_page_presumes_and_says_what_is_in_doubt():
    reply = previewed(DEATHS)
    assert [guess["key"] for guess in reply["guesses"] if guess["doubt"]] == ["unit"]
    assert reply["action"]
    answered = previewed(DEATHS, unit="share")
    assert answered["action"]["draft"]["parameters"]["fatality"]["values"] == [0.5, 0.25]
    assert not any(guess["doubt"] for guess in answered["guesses"])


def test_a_problem_on_the_page_names_the_menu_and_keeps_it():
    reply = previewed(DEATHS, unit="dozens")
    [menu] = [guess for guess in reply["guesses"] if guess["isOpen"]]
    assert reply["problem"].startswith(f"{menu['label']}: there is no")
    assert "action" not in reply


def test_an_upload_that_has_expired_is_refused():
    assert previewed(None).keys() == {"refusal"}


def test_the_command_and_python_give_the_same_scenario(command, deaths):
    printed = json.loads(command("table", SCENARIO, "fatality", deaths, "--unit", "percent").out)
    assert printed["parameters"]["fatality"] == {"ages": [0, 5], "values": [0.005, 0.0025]}
    filled = models.table(SCENARIO, "fatality", deaths, unit="percent")
    assert filled.scenario == models.load(printed)
    assert filled.remarks[0].kind == "Taken"


def test_what_the_page_would_ask_names_the_option(command, deaths):
    assert "“--unit”" in command("table", SCENARIO, "fatality", deaths, status=2).err
    with pytest.raises(models.InputError, match="“unit”"):
        models.table(SCENARIO, "fatality", deaths)


def test_a_bad_kind_model_or_option_says_what_there_is(command, deaths):
    assert "pyramids, contacts" in command("table", SCENARIO, "deaths", deaths, status=2).err
    assert "use ages" in command("table", {"model": "seirs"}, "fatality", deaths, status=2).err
    with pytest.raises(models.InputError, match=r'no option "units".*"unit"'):
        models.table(SCENARIO, "fatality", deaths, units="percent")


def test_an_implausible_result_is_warned_of_everywhere(command, deaths):
    [warning] = previewed(DEATHS, unit="share")["warnings"]
    told = command("table", SCENARIO, "fatality", deaths, "--unit", "share").err
    assert f"Warning: {warning}" in told
    with pytest.warns(UserWarning, match=warning):
        models.table(SCENARIO, "fatality", deaths, unit="share")


def test_python_has_every_option_of_the_command(deaths):
    options = dict.fromkeys(key.replace("-", "_") for key in TABLE_OPTIONS)
    assert models.table(SCENARIO, "fatality", deaths, **options | {"unit": "percent"})


@pytest.mark.parametrize(
    ("key", "flag", "keyword"),
    [
        ("other-ages", "“--other-ages”", "“other_ages”"),
        ("where:Area", '“--where” to "Area=VALUE"', '“where” to {"Area": VALUE}'),
    ],
)
def test_options_are_named_as_they_are_typed(key, flag, keyword):
    with pytest.raises(Question) as asked:
        Guesses({}).settle(key, "", {"a": "A"}, None, "Which?")
    assert flag in with_flags(str(asked.value))
    assert keyword in with_keywords(str(asked.value))

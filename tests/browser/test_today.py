"""Today's programme, automatic names and remarks, in the column of controls."""

import pytest
from playwright.sync_api import expect

from models.family.examples import PAPERS
from models.registry import FAMILIES
from models.scenario import parse_scenario
from tests.helpers import constant

ROUND = {"kind": "round", "coverage": 0.5, "start": 243 / 365, "duration": 30 / 365}


def scenario(model, *strategies, **more):
    return parse_scenario({"model": model, "strategies": list(strategies), **more})


def newborns(share, **more):
    return constant(0, newborn_coverage=share, **more)


def names(board):
    return board.table.locator("th")


def box(board, path):
    return board.field(path).get_by_role("textbox")


def test_a_question_is_posed_from_nothing(board):
    board.show(scenario("seirs", years=5))
    expect(board.page.locator(".no-today")).to_contain_text("The baseline is “No vaccination”")
    board.press("Describe today’s programme")
    board.type("current.newborn_coverage", "178")
    expect(board.settle("stale").field("current.newborn_coverage")).to_contain_text("0 to 100%")
    board.type("current.newborn_coverage", "78")
    expect(board.field("parameters.initial_susceptible")).to_contain_text("at the start")
    board.press("Run it for 50 years first")
    expect(board.field("parameters.initial_susceptible")).to_contain_text("before the run-in")
    board.press("Duplicate Today’s programme")
    board.type("strategies.0.newborn_coverage", "90")
    board.press("Add: Vaccination round")
    board.type("strategies.1.coverage", "85")
    board.type("strategies.1.every_years", "3")
    expect(names(board)).to_have_text(
        [
            "Today’s programme",
            "90% of newborns",
            "85% all-ages round every 3 years",
        ]
    )
    posed = board.settle().scenario()
    assert (posed.run_in_years, posed.strategies[1].newborn_coverage) == (50, 0.78)
    board.type("strategies.1.newborn_coverage", "0")
    expect(board.field("strategies.1.newborn_coverage")).to_contain_text("Lower than today’s 78%")
    assert board.settle().serious_findings() == []


def test_cards_change_places_with_todays_and_nothing_is_lost(board):
    before = scenario("seirs", newborns(0.9, name="B"), current=newborns(0.5, name="A"), years=2)
    board.show(before).link()
    board.page.get_by_role("button", name="Make today’s programme: B").press("Enter")
    expect(names(board)).to_have_text(["B", "A"])
    expect(board.page.locator(".cards")).to_be_focused()
    expect(board.page.locator(".card").first).to_contain_text("Today’s programme")
    board.settle().press("Make it an ordinary card")
    expect(names(board)).to_have_text(["No vaccination", "A", "B"])
    board.press("Undo")
    expect(names(board)).to_have_text(["B", "A"])
    board.press("Undo")
    expect(names(board)).to_have_text(["A", "B"])
    assert board.settle().scenario().without_words() == before.without_words()


def test_a_name_follows_the_sliders_unless_it_was_typed(board):
    board.show(scenario("seirs", ROUND | {"auto_name": True}, years=2))
    name = board.page.get_by_role("textbox", name="Strategy name")
    slider = board.field("strategies.0.coverage").get_by_role("slider")
    slider.press("ArrowRight")
    expect(name).to_have_value("51% all-ages round from 1 Sep")
    name.fill("Mine")
    name.press("Enter")
    slider.press("ArrowRight")
    expect(names(board.settle()).last).to_have_text("Mine")
    name.fill("")
    name.press("Enter")
    expect(name).to_have_value("52% all-ages round from 1 Sep")


def test_a_round_ends_on_a_date_which_may_be_in_the_next_year(board):
    board.show(scenario("seirs", ROUND, years=2))
    end = box(board, "strategies.0.duration")
    expect(end).to_have_value("30 Sep")
    for date, days in (("1 Sep", 1), ("31 Aug", 365), ("31 Dec", 122), ("15 Jan", 137)):
        board.type("strategies.0.duration", date)
        expect(end).to_have_value(date)
        assert board.settle().scenario().strategies[0].duration == pytest.approx(days / 365)
    board.type("strategies.0.start", "1 Oct")
    expect(end).to_have_value("14 Feb")
    board.type("strategies.0.duration", "45")
    expect(board.settle("stale").field("strategies.0.duration")).to_contain_text("must be a date")


def test_births_are_per_thousand_and_years_are_whole(board):
    board.show(scenario("seirs", years=2, start_year=2027))
    births = board.field("parameters.birth_rate")
    board.type("parameters.birth_rate", "350")
    expect(births).to_contain_text("seldom above 55 per 1,000 a year")
    board.type("parameters.birth_rate", "35")
    expect(births).not_to_contain_text("seldom")
    board.field("start_year").get_by_role("slider").press("ArrowRight")
    expect(box(board, "start_year")).to_have_value("2028")
    assert board.settle().scenario().parameters.birth_rate == 0.035


def test_a_rule_cannot_be_made_todays_programme(board):
    board.show(scenario("sveir", {"kind": "adaptive", "rule": "VRIQ"}, years=2))
    expect(board.page.get_by_role("button", name="Duplicate")).to_be_visible()
    expect(board.page.get_by_role("button", name="Make today’s")).to_have_count(0)


@pytest.mark.parametrize("model", FAMILIES)
def test_examples_are_grouped_and_any_family_can_start_from_today(board, model):
    presets = FAMILIES[model].presets
    board.visit(f"/{model}")
    listed = [preset for preset in presets if preset.listed]
    expect(board.page.locator("#example option:enabled")).to_have_count(len(listed))
    expect(board.page.locator(f'#example optgroup[label="{PAPERS}"] option')).to_have_text(
        [preset.title for preset in listed if preset.group == PAPERS]
    )
    for preset in [preset for preset in presets if not preset.listed][:1]:
        board.visit(f"/{model}#preset={preset.key}")
        expect(board.page.locator("#example")).to_have_value(preset.key)
    board.show(scenario(model, years=2)).press("Describe today’s programme")
    expect(names(board).first).to_contain_text("Today’s programme")

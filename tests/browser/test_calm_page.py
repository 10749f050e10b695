"""The tabs, the Export menu, what the sidebar folds, and a phone's first screen."""

import pytest
from playwright.sync_api import expect

from models.registry import FAMILIES
from models.scenario import parse_scenario
from tests.helpers import constant

TABS = ".toolbar nav > a, .toolbar nav button"
DOSES = [{"age_months": 9, "coverage": 0.6}, {"age_months": 15, "coverage": 0.4}]


@pytest.mark.parametrize("model", FAMILIES)
def test_six_tabs_at_most_and_a_phone_opens_on_the_answer(board, model):
    page = board.visit(f"/{model}").page
    assert page.locator(TABS).count() <= 6
    page.set_viewport_size({"width": 390, "height": 700})
    expect(page.locator(TABS)).to_have_count(4)
    expect(page.locator(".headline").first).to_be_in_viewport(ratio=1)
    assert page.locator(".panel").first.bounding_box()["y"] < 100


def test_more_is_reached_by_keyboard_and_old_links_still_open(board):
    page = board.visit("/ages").page
    first = ["Compare", "Who is susceptible", "Next campaign", "The past", "Economics"]
    expect(page.locator(TABS)).to_have_text([*first, "More"])
    page.get_by_role("button", name="More views").press("Enter")
    for key in ("Tab", "Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator(TABS)).to_have_text([*first, "Model"])
    board.visit("/discrete")
    expect(page.locator(TABS)).to_have_text(["Compare", "Dynamics", "Explore", "Model"])
    expect(board.view("Economics").page.locator(".headline")).to_contain_text("no economics")


def test_a_file_is_named_after_the_title(board):
    board.show(parse_scenario({"model": "seirs", "years": 2, "title": "../Côte: <b>खसरा"}), "model")
    with board.page.expect_download() as waiting:
        board.press("Scenario file")
    assert waiting.value.suggested_filename == "côte-b-खसरा-scenario.json"


def test_one_card_at_a_time_is_compared_with(board):
    cards = [constant(0.1, name="A", reference=True), constant(0.2, name="B")]
    board.show(parse_scenario({"model": "seirs", "years": 2, "strategies": cards}))
    board.press("Settings of B")
    board.press("Compare others with this: B")
    expect(board.page.locator(".card.reference")).to_have_attribute("aria-label", "B")
    assert [s.reference for s in board.settle().scenario().strategies] == [False, True]
    board.press("Compare with the baseline again")
    assert board.settle().scenario().reference is None


def test_a_folded_card_shows_only_the_sliders_of_its_step(board):
    card = {"kind": "change", "steps": [{"do": "move_dose", "dose": 2, "age_months": 18}]}
    today = {"routine": DOSES}
    board.show(parse_scenario({"model": "ages", "current": today, "strategies": [card]}))
    slider = board.page.locator(".cards").get_by_role("slider")
    expect(slider).to_have_count(1)
    slider.press("ArrowLeft")
    expect(board.table.locator("th").last).to_have_text("Second dose at 17 months")


def test_from_the_home_page_to_a_country_and_its_past(board):
    page = board.page
    page.goto(board.address)
    board.choose("Country", "Kenya")
    board.choose("Disease", "Rubella")
    board.press("Start")
    assert board.settle().scenario().title == "Rubella in Kenya"
    expect(page.get_by_role("link", name="The past")).to_have_attribute("aria-current", "page")

    board.visit("/ages").view("The past")
    page.get_by_text("Past campaigns (").evaluate("(title) => (title.parentElement.open = true)")
    board.press("Add a past campaign")
    expect(page.locator(".history tr:last-child input:focus")).to_be_in_viewport()

    board.choose("Country", "Kenya")
    country = page.locator('[data-revision="country"]')
    expect(country).to_contain_text("Dropped")
    board.type("years", "12")
    expect(country).not_to_contain_text("Dropped")
    board.press("Present")
    expect(page.locator(".scenario-title")).to_have_text("Measles in Kenya")


def test_one_click_leaves_the_answer_to_one_card(board):
    rates = {"A": 0.1, "B": 0.2, "C": 0.3}
    cards = [constant(rate, name=name, reference=name == "A") for name, rate in rates.items()]
    board.show(parse_scenario({"model": "seirs", "years": 2, "strategies": cards}))
    board.press("Settings of B")
    board.press("Answer for this alone: B")
    expect(board.panel("verdict")).to_contain_text("“B”, against “A”")
    assert [s.hidden for s in board.settle().scenario().strategies] == [False, False, True]
    board.press("Undo")
    expect(board.panel("verdict")).to_contain_text("“C”, against “A”")

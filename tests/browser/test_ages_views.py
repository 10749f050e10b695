"""Reading a plan by age."""

import io

import docx
from playwright.sync_api import expect

from models.registry import FAMILIES


def test_an_earlier_years_immunity_is_a_choice_away(board):
    board.visit("/ages").chart("doses-by-year")
    board.show(FAMILIES["ages"].example(), "susceptible").chart("susceptible-map")
    expect(board.panel("finding")).to_contain_text("of under-fives are susceptible")
    board.panel("immunity-profile").get_by_role("combobox", name="Year").select_option("2010")
    expect(board.panel("immunity-profile")).to_contain_text("1 January 2010")
    board.show(FAMILIES["ages"].example(), "dynamics").chart("portrait")
    expect(board.panel("portrait")).to_contain_text("middle of each month")


def test_the_next_campaign_is_planned_for_its_date_and_handed_over(board):
    board.visit("/ages").view("Next campaign")
    needs = board.panel("campaign-needs")
    expect(needs).to_contain_text("the next round of “Today’s programme”")
    board.press("Plan it for that date")
    expect(needs).to_contain_text("months earlier”")
    plan = docx.Document(io.BytesIO(board.settle().download("Word plan")))
    assert any("months earlier”" in paragraph.text for paragraph in plan.paragraphs)
    board.press("Undo")
    expect(needs).to_contain_text("the next round of “Today’s programme”")

"""Reading a plan by age."""

from playwright.sync_api import expect

from models.registry import FAMILIES


def test_an_earlier_years_immunity_is_a_choice_away(board):
    board.visit("/ages").chart("doses-by-year")
    board.show(FAMILIES["ages"].example(), "susceptible").chart("susceptible-map")
    expect(board.panel("finding")).to_contain_text("one birth cohort")
    board.panel("immunity-profile").get_by_role("combobox", name="Year").select_option("2010")
    expect(board.panel("immunity-profile")).to_contain_text("1 January 2010")
    board.show(FAMILIES["ages"].example(), "dynamics").chart("portrait")
    expect(board.panel("portrait")).to_contain_text("middle of each month")

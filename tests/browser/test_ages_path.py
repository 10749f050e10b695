"""From a country to its report, with no file."""

from playwright.sync_api import expect


def test_a_countrys_measles_programme_is_planned_without_a_file(board):
    page = board.visit("/ages").page
    board.choose("Country", "Madagascar")
    country = page.locator('[data-revision="country"]')
    expect(country).to_contain_text("Dropped, as it belonged to Nigeria: the past programme")
    for label, text in (("Year it began", "1985"), ("Coverage then", "20"), ("Coverage now", "60")):
        page.get_by_label(label).fill(text)
        page.keyboard.press("Enter")
    board.press("Use these numbers")
    expect(board.panel("history")).to_contain_text("60% at 9 months")
    board.view("Who is susceptible")
    expect(page.locator(".headline")).to_contain_text("of under-fives are susceptible")

    board.view("Compare").press("Add: Add regular campaigns")
    expect(board.table).to_contain_text("New campaigns for under-5s every 3 years")
    expect(board.panel("verdict")).to_contain_text("Today’s programme is 60% at 9 months")
    assert board.settle().serious_findings() == []
    board.view("Economics").chart("budget")
    report = board.download("Report").decode()
    assert "Measles in Madagascar" in report
    assert "World Population Prospects" in report


def test_a_change_of_country_is_undone(board):
    before = board.visit("/ages#preset=rubella").scenario()
    board.choose("Country", "Kenya")
    board.press("Undo")
    expect(board.page.get_by_role("combobox", name="Country")).to_have_value("ETH")
    assert board.settle().scenario() == before

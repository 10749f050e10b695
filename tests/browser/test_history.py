"""A programme's past, from three numbers and from files."""

from playwright.sync_api import expect

from models import load
from tests.ages.test_who_files import CAMPAIGNS, KENYA


def test_three_numbers_then_a_file_of_campaigns(board):
    page = board.show(load(KENYA), "history").page
    for label, text in (("Year it began", "1985"), ("Coverage then", "20"), ("Coverage now", "70")):
        page.get_by_label(label).fill(text)
        page.keyboard.press("Enter")
    board.press("Use these numbers")
    expect(board.panel("verdict")).to_contain_text("70% at 9 months")
    page.get_by_label("Coverage (%): Dose 1, at 9 months, row 2").fill("140")
    expect(board.panel("history-table")).to_contain_text("from 0 to 100")

    board.upload("Choose a file", "campaigns.csv", CAMPAIGNS.encode())
    expect(board.panel("history-account")).to_contain_text("ages are not understood")
    board.press("Use these figures")
    expect(board.panel("history-table")).to_contain_text("Past campaigns (2 rows)")
    expect(board.panel("verdict")).to_contain_text("70% at 9 months")
    assert not board.serious_findings()

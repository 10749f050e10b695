"""A country's past, from three numbers and from files."""

from playwright.sync_api import expect

from models import expand, load
from tests.ages.test_who_files import CAMPAIGNS, KENYA

COVERAGE = b"iso3,vaccine,2024,2000,1985\nGBR,MCV1,90,88,68\nGBR,MCV2,85,75,\n"
CASES = b"year,cases\n" + b"".join(b"%d,400\n" % year for year in range(2014, 2024))


def test_three_numbers_then_a_file_of_campaigns(board):
    page = board.show(load(KENYA), "data").page
    expect(page.get_by_role("link", name="The past")).to_have_attribute("aria-current", "page")
    for label, text in (("Year it began", "1985"), ("Coverage then", "20"), ("Coverage now", "70")):
        page.get_by_label(label).fill(text)
        page.keyboard.press("Enter")
    board.press("Use these numbers")
    expect(board.panel("history")).to_contain_text("70% at 9 months")
    page.get_by_label("Coverage (%): Dose 1, at 9 months, row 2").fill("140")
    expect(board.panel("history-table")).to_contain_text("from 0 to 100")

    board.upload("Choose files", "campaigns.csv", CAMPAIGNS.encode())
    expect(board.panel("history-account")).to_contain_text("ages are not understood")
    expect(board.panel("history-table")).to_contain_text("Past campaigns (2 rows)")
    expect(board.panel("history")).to_contain_text("70% at 9 months")
    assert not board.serious_findings()


def test_from_a_countrys_name_and_its_files_to_a_checked_verdict(board):
    page = board.visit("/ages").page
    board.choose("Country", "United Kingdom")
    expect(board.panel("check")).to_contain_text("not checked")
    board.upload("Choose files", "cases.csv", CASES, **{"coverage.csv": COVERAGE})
    expect(board.panel("check")).to_contain_text("too many infections")
    page.get_by_label("Dose 2 is given at").fill("40")
    expect(board.panel("history")).to_contain_text("85% at 3 y 4 m")
    board.press("Match the level")
    expect(page.locator(".banner")).to_contain_text("Unevenness went from 1.5 to")
    board.press("Compare the options")
    expect(board.panel("verdict")).to_contain_text("agrees only as matched")
    plans = expand(board.settle().scenario()).strategies
    assert {plan.routine[1].age_months for plan in plans} == {40}
    assert not board.serious_findings()


def test_a_completeness_the_wrong_way_round_is_named(board):
    board.visit("/ages").view("The past").page.get_by_label("Highest (%)").fill("0.1")
    expect(board.alert).to_contain_text("wrong way round")

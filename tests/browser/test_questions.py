"""Three ordinary questions, answered by the headline alone."""

import re

from playwright.sync_api import expect

from models.fitting.example import FIRST_GUESS, example_file
from tests.browser.dashboard import Dashboard
from tests.cases import chickenpox, influenza


def headline(board):
    return board.panel("verdict").get_by_role("status")


def test_measles_campaigns_are_held_against_today_in_doses_bought(board):
    board.visit("/seirs#preset=measles-today").checked()
    expect(headline(board)).to_contain_text("from 2027 to 2041, against today’s programme")
    # Five rounds of 85% among 20 million people.
    expect(board.panel("verdict").locator(".figures")).to_contain_text("+85 million")
    board.view("Economics").type("economics.cost_per_dose", "1")
    expect(board.panel("recommendation")).to_contain_text("“90% of newborns” averts DALYs most")
    board.field("economics.willingness_to_pay").get_by_role("checkbox").click()
    board.type("economics.willingness_to_pay", "1000")
    expect(board.panel("recommendation")).to_contain_text("“90% of newborns” is the best buy")
    dearer = r"every 3 years” averts [\d,]+ DALYs and costs [\d.]+ million USD more"
    expect(board.panel("recommendation")).to_contain_text(re.compile(dearer))


def test_influenza_is_fragile_from_january_and_september_wins_from_july(board):
    board.show(influenza()).checked()
    expect(board.panel("verdict")).to_contain_text("leave about as many infections")
    board.type("start_time", "1 Jul")
    board.type("run_in_years", "40")
    for years in (5, 10, 20, 40):
        board.type("years", str(years))
        expect(headline(board)).to_contain_text(f"over {years} years")
        expect(headline(board)).to_contain_text("fewer infections with “September”")


def test_chickenpox_with_an_unknown_r0_is_not_said_to_be_eliminated(board):
    board.show(chickenpox()).checked()
    expect(board.panel("verdict")).to_contain_text("only if R₀ is below 2.78")
    expect(board.panel("verdict")).not_to_contain_text("Both eliminate the disease.")
    assert "Both eliminate the disease." not in board.download("Report").decode()


def test_the_report_of_a_fit_shows_the_data_to_whoever_has_its_file(board):
    counts = b"\n".join(example_file().splitlines()[:160])
    board.show(FIRST_GUESS, "data").upload("Choose a file", "cases.csv", counts)
    board.press("Fit")
    board.page.get_by_role("button", name="Use these parameters").click(timeout=90_000)
    expect(board.table).to_contain_text("No vaccination")
    assert "not at hand" not in board.download("Report").decode()
    colleague = Dashboard(board.page.context.browser.new_page(), board.address)
    assert "not at hand" in colleague.visit(board.link()).download("Report").decode()

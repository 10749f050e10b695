"""Fitting with what is already known."""

from playwright.sync_api import expect

from models.fitting.example import TRUTH, example_file
from models.scenario import parse_scenario


def test_the_fit_asks_about_vaccination_and_keeps_within_a_known_range(board):
    known = {"inputs": [{"path": "parameters.r0", "low": 13, "high": 20}]}
    board.show(parse_scenario(TRUTH.document() | {"uncertainty": known}), "data")
    board.upload("Choose a file", "cases.csv", b"\n".join(example_file().splitlines()[:158]))
    expect(board.panel("fit-question")).to_contain_text("R₀ will come out too low")
    board.choose("Vaccination during these years", "Nobody was vaccinated")
    expect(board.panel("fit-question")).to_have_count(0)

    board.enter("data-r0-high", "12")
    expect(board.panel("fitting-problem")).to_contain_text("13 to 12 is not allowed")
    board.enter("data-r0-high", "14")
    board.settle().press("Fit")
    expect(board.panel("fitted")).to_contain_text("rarely settle R₀", timeout=90_000)
    expect(board.panel("fitted")).to_contain_text("14 only because the range searched does")
    board.settle().press("Use these parameters")
    expect(board.table).to_contain_text("No vaccination")
    assert 13 <= board.scenario().parameters.r0 <= 14

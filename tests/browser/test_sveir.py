"""What only the page of adaptive pulses does."""

from playwright.sync_api import expect

from tests.helpers import scenario

VRIQ = {"kind": "adaptive", "rule": "VRIQ", "gain": 100, "name": "Adaptive"}


def test_one_click_adds_a_fair_rival_and_the_verdict_weighs_it(board):
    board.show(scenario("sveir", VRIQ))
    board.press("+ Regular rival, paper's eq. 47")
    expect(board.panel("verdict")).to_contain_text("55.2% less disease cost for 4.0% more doses")
    board.press("Settings of Adaptive")
    board.press("+ Regular rival, same doses")
    expect(board.table).to_contain_text("Regular pulses at the same doses")
    expect(board.page.locator(".headline")).to_contain_text("same doses")


def test_a_rule_brings_its_own_gain_and_fields(board):
    board.show(scenario("sveir", VRIQ, years=5))
    expect(board.field("strategies.0.min_interval")).to_have_count(0)
    board.choose("Rule", "Pulse sooner when infections are rising (IVIIG1)")
    expect(board.field("strategies.0.gain").get_by_role("textbox")).to_have_value("25")
    board.type("strategies.0.min_interval", "3")
    expect(board.field("strategies.0.min_interval")).to_contain_text("may not be longer")


def test_clicking_a_rule_on_the_plane_adds_it(board):
    board.show(scenario("sveir", years=10)).press("Compare all rules")
    mark = board.chart("all-rules").locator(".trace").last.locator(".point").first
    board.click_on(mark)
    expect(board.table.locator("th")).to_have_count(2)
    board.press("Add Raise coverage in step with susceptibles (VRSQ2, gain 4)")
    expect(board.table.locator("th").last).to_have_text("Raise coverage in step with susceptibles")
    added = board.scenario().strategies[-1]
    assert (added.rule, added.gain) == ("VRSQ2", 4)


def test_the_page_opens_on_a_rule_in_words_and_its_regular_rival(board):
    board.visit("/sveir")
    expect(board.page.locator(".headline")).to_contain_text("when infections are high")
    expect(board.field("strategies.0.rule")).to_contain_text("the more people are infectious")
    expect(board.table).to_contain_text("Regular pulses at the same doses")
    expect(board.table).to_contain_text("Today’s programme")
    board.type("run_in_years", "201")
    expect(board.field("run_in_years")).to_contain_text("0 to 200")

"""Whoever moves a slider sees what it does, at a desk and on a phone."""

import pytest
from playwright.sync_api import expect

from models.registry import FAMILIES

CLIPPED = """() => [...document.querySelectorAll(
  "nav a, .panel h2, .headline, .compact-result")]
  .filter((part) => part.scrollWidth > part.clientWidth + 1
    || part.getBoundingClientRect().right > innerWidth)
  .map((part) => part.textContent)"""


@pytest.mark.parametrize("model", FAMILIES)
def test_the_verdict_and_a_whole_chart_are_in_view_with_the_table_next(board, model):
    page = board.visit(f"/{model}").page
    panels = page.locator(".panel")
    expect(panels.nth(0)).to_be_in_viewport(ratio=1)
    expect(panels.nth(1).locator(".plot[data-drawn]")).to_be_in_viewport(ratio=1)
    expect(panels.nth(2)).to_have_attribute("data-panel", "summary")
    assert board.panel("summary").locator("thead th").count() <= 8

    page.set_viewport_size({"width": 375, "height": 700})
    page.locator(".controls [type=range]:visible").last.scroll_into_view_if_needed()
    expect(page.locator(".compact-result")).to_be_in_viewport(ratio=1)
    expect(page.locator(".headline")).to_contain_text(page.locator(".compact-result").inner_text())
    assert page.evaluate(CLIPPED) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_the_other_columns_and_the_fourth_digit_are_a_click_away(board):
    board.visit("/seirs#preset=campaigns")
    expect(board.panel("summary")).not_to_contain_text("Vaccination cost")
    board.press("All columns")
    expect(board.table).to_contain_text("1.821")


def test_explore_opens_with_a_picture(board):
    board.visit("/seirs#preset=campaigns&view=explore")
    expect(board.panel("sweep").locator(".plot[data-drawn]")).to_be_visible()

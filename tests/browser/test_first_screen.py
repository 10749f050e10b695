"""Whoever moves a slider sees what it does, at a desk and on a phone."""

import pytest
from playwright.sync_api import expect

from models.registry import FAMILIES
from tests.serving import wait_for

CLIPPED = """() => [...document.querySelectorAll(
  "nav a, .panel h2, .headline, .compact-result")]
  .filter((part) => part.scrollWidth > part.clientWidth + 1
    || part.getBoundingClientRect().right > innerWidth)
  .map((part) => part.textContent)"""

IS_DRAWN_TO_SIZE = """() => {
  const plot = document.querySelector(".plot");
  return plot.layout?.width === plot.clientWidth;
}"""

CUT_TITLES = """() => [...document.querySelectorAll(".plot :is(.xtitle, .ytitle)")]
  .filter((title) => {
    const [own, plot] = [title, title.closest(".plot")].map((p) => p.getBoundingClientRect());
    return Math.max(plot.top - own.top, own.bottom - plot.bottom, plot.left - own.left,
      own.right - plot.right) > 1;
  })
  .map((title) => title.textContent)"""


@pytest.mark.parametrize("model", FAMILIES)
def test_the_verdict_and_a_whole_chart_are_in_view_with_the_table_next(board, model):
    page = board.visit(f"/{model}").page
    panels = page.locator(".panel")
    expect(panels.nth(0)).to_be_in_viewport(ratio=1)
    expect(panels.nth(1).locator(".plot[data-drawn]")).to_be_in_viewport(ratio=1)
    expect(panels.nth(2)).to_have_attribute("data-panel", "summary")
    expect(page.locator(".controls [type=range]:visible").first).to_be_in_viewport(ratio=1)
    assert board.panel("summary").locator("thead th").count() <= 8

    page.set_viewport_size({"width": 375, "height": 700})
    page.locator(".controls [type=range]:visible").last.scroll_into_view_if_needed()
    expect(page.locator(".compact-result")).to_be_in_viewport(ratio=1)
    compact = board.checked().page.locator(".compact-result").text_content()
    assert compact == page.locator(".headline").text_content()
    assert page.evaluate(CLIPPED) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_the_other_columns_and_the_fourth_digit_are_a_click_away(board):
    board.visit("/seirs#preset=campaigns")
    expect(board.panel("summary")).not_to_contain_text("Vaccination cost")
    board.press("All columns")
    expect(board.table).to_contain_text("1.821")


@pytest.mark.parametrize("place", ["preset=&view=explore", "preset=school"])
def test_explore_and_chance_open_with_a_whole_picture(board, place):
    page = board.visit(f"/seirs#{place}").page
    for width in (1366, 340):
        page.set_viewport_size({"width": width, "height": 768})
        if width > 1000:
            expect(page.locator(".plot").first).to_be_in_viewport(ratio=1)
        page.locator(".plot").first.scroll_into_view_if_needed()
        wait_for(lambda: page.evaluate(IS_DRAWN_TO_SIZE))
        assert page.evaluate(CUT_TITLES) == []


def test_present_mode_clips_no_heading_on_a_small_projector(board):
    board.page.set_viewport_size({"width": 1024, "height": 768})
    page = board.visit("/ages#preset=&present=").page
    board.chart("epidemic")
    assert page.evaluate(CLIPPED) == page.evaluate(CUT_TITLES) == []
    board.choose("Show", "The strategies side by side")
    for heading in board.settle().panel("summary").locator("thead th").all():
        expect(heading).to_be_in_viewport(ratio=0.99)
    assert page.evaluate(CLIPPED) == []


def hold_and_move(board, path):
    slider = board.field(path).get_by_role("slider")
    slider.hover(position={"x": 20, "y": 8})
    board.page.mouse.down()
    board.settle("glanced")


def test_a_held_slider_moves_the_first_screen_and_the_rest_follows(board):
    board.visit("/seir-delay")
    means = board.panel("means")
    figures = board.panel("verdict").locator(".figures .large")
    before = figures.all_inner_texts(), means.inner_text()
    hold_and_move(board, "parameters.reachable_births")
    glance = figures.all_inner_texts()
    assert glance != before[0]
    expect(board.panel("verdict")).to_contain_text("Checking how firm")
    expect(means).to_contain_class("outdated")
    expect(board.panel("epidemic")).not_to_contain_class("outdated")

    board.page.mouse.up()
    board.settle()
    expect(board.page.locator(".outdated")).to_have_count(0)
    after = figures.all_inner_texts(), means.inner_text()
    assert after[0] == glance
    assert after[1] != before[1]
    assert board.visit(board.link()).panel("means").inner_text() == after[1]


def test_a_presenters_slider_gets_a_glance_and_keeps_every_chart_on_offer(board):
    board.visit("/seir-delay").press("Present")
    presenter = board.settle().panel("presenter")
    charts = presenter.get_by_role("combobox", name="Show").locator("option")
    expect(charts.first).to_be_attached()
    offered = charts.all_inner_texts()
    board.page.get_by_role("slider").last.hover(position={"x": 20, "y": 8})
    board.page.mouse.down()
    board.settle("glanced")
    assert charts.all_inner_texts() == offered
    board.page.mouse.up()
    board.settle()


def test_scrolling_to_an_outdated_panel_fetches_it_even_if_checks_are_turned_away(board):
    def turn_away(route):
        if not route.request.url.endswith("check"):
            return route.continue_()
        reply = {"isBusy": True}
        return route.fulfill(json=reply)

    board.visit("/seirs").page.route("**/page/*", turn_away)
    hold_and_move(board, "parameters.r0")
    with board.page.expect_response(lambda r: "is_second_look" in (r.request.post_data or "")):
        board.page.mouse.up()
    board.settle("glanced").chart("disease_cost")
    expect(board.settle().page.locator(".outdated")).to_have_count(0)
    board.page.unroute_all(behavior="wait")
    board.checked()

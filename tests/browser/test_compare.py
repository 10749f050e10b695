"""Using a family's page."""

import json

import pytest
from playwright.sync_api import expect

from app.views import views_of
from models.registry import FAMILIES
from models.scenario import read_scenario
from tests.helpers import campaign, constant, scenario


def test_home_leads_to_a_computed_example(board):
    board.page.goto(board.address)
    board.page.get_by_role("link", name="Measles: better routine").click()
    expect(board.settle().table).to_contain_text("Today’s programme")


@pytest.mark.parametrize("model", FAMILIES)
def test_every_view_draws_and_fits_a_phone(board, model):
    board.page.set_viewport_size({"width": 390, "height": 800})
    board.visit(f"/{model}")
    for view in views_of(FAMILIES[model]).values():
        board.view(view.label)
        for panel in board.page.locator(".panel.chart").all():
            board.chart(panel.get_attribute("data-panel"))
        assert board.page.evaluate("document.documentElement.scrollWidth") <= 390
    expect(
        board.view("Model").panel("equations").locator("mjx-container svg").first
    ).to_be_visible()


@pytest.mark.parametrize("model", FAMILIES)
def test_a_slider_changes_the_numbers_by_keyboard(board, model):
    before = board.visit(f"/{model}").table.text_content()
    slider = board.page.locator(".card").get_by_role("slider").first
    slider.press("PageDown" if slider.input_value() == slider.get_attribute("max") else "PageUp")
    expect(board.table).not_to_have_text(before)


def test_a_link_reproduces_sixteen_strategies_and_the_view(board):
    many = [
        campaign(1 + k / 7, 0.123456789, k / 17, name=f"Plan {k} " + "é" * 100) for k in range(16)
    ]
    board.show(scenario("seirs", *many, years=3))
    board.type("parameters.r0", "3,5")
    board.press("Log")
    table = board.settle().table.text_content()
    expect(board.visit(board.link()).table).to_have_text(table)
    expect(board.page.get_by_role("button", name="Log")).to_have_attribute("aria-pressed", "true")
    reopened = board.scenario()
    assert reopened.parameters.r0 == 3.5
    assert [(s.rate, s.duration) for s in reopened.strategies] == [
        (s["rate"], s["duration"]) for s in many
    ]


def test_zoom_survives_a_slider_and_a_link(board):
    chart = board.visit("/seirs").chart("epidemic")
    box = chart.bounding_box()
    board.page.mouse.move(box["x"] + 200, box["y"] + 60)
    board.page.mouse.down()
    board.page.mouse.move(box["x"] + 500, box["y"] + 200, steps=4)
    board.page.mouse.up()
    expect(board.panel("epidemic")).to_contain_text("Reset zoom")
    zoomed = board.chart("epidemic").evaluate("plot => plot.layout.xaxis.range")
    board.type("parameters.r0", "3")
    board.visit(board.settle().link())
    assert board.chart("epidemic").evaluate("plot => plot.layout.xaxis.range") == zoomed
    assert zoomed[1] - zoomed[0] < 8


@pytest.mark.parametrize("text", ["", "lots", "NaN", "150"])
def test_a_bad_value_is_explained_and_the_last_result_stays(board, text):
    before = board.visit("/seirs").table.text_content()
    board.type("parameters.seasonality", text)
    board.settle("stale")
    expect(board.field("parameters.seasonality")).to_contain_text("from 0 to 100%")
    expect(board.table).to_have_text(before)
    board.type("parameters.seasonality", "28")
    expect(board.settle().alert).to_have_count(0)


def test_a_population_is_typed_as_it_is_said(board):
    board.visit("/seirs").type("population", "5.2 million")
    assert board.settle().scenario().population == 5_200_000


def test_a_damaged_link_shows_no_defaults(board):
    link = board.visit("/seirs").link()
    board.page.goto(link[:-20])
    expect(board.alert).to_contain_text("incomplete or damaged")
    expect(board.page.locator(".panel")).to_have_count(0)
    board.press("Start from an example")
    board.settle()


def test_cards_are_added_copied_hidden_removed_and_brought_back(board):
    board.show(scenario("seirs", constant(0.2, name="A"), years=2))
    board.press("Duplicate A")
    board.press("Hide Year-round at 0.2 a year")
    board.press("Add: Campaign")
    board.type("strategies.2.timing", "15 March")
    added = "Campaign for 33% of susceptibles around 15 Mar"
    expect(board.settle().table.locator("th")).to_have_text(["No vaccination", "A", added])
    assert board.scenario().strategies[2].timing == pytest.approx(73 / 365)
    board.press(f"Remove {added}")
    expect(board.table.locator("th")).to_have_count(2)
    board.press("Undo")
    expect(board.table.locator("th")).to_have_count(3)


def test_files_are_saved_and_opened(board):
    saved = board.visit("/seirs#preset=rsv").download("Scenario file")
    assert read_scenario(saved) == board.scenario()
    board.visit("/seirs").upload("Open file", "rsv.json", saved.decode().encode("utf-16"))
    expect(board.page.locator("#example")).to_have_value("rsv")
    board.upload("Open file", "bad.json", json.dumps({"model": "seirs", "yeers": 1}).encode())
    expect(board.alert).to_contain_text('Did you mean "years"')
    board.upload("Open file", "big.json", bytes(2**21 + 1))
    expect(board.alert).to_contain_text("2 MB")
    assert board.scenario() == read_scenario(saved)


def test_names_stay_text_in_the_page_charts_and_files(board):
    name = "<b>x</b> %{y} $a$"
    board.show(scenario("seirs", constant(0.5, name=name), years=2))
    expect(board.table).to_contain_text(name)
    expect(board.chart("cost-plane")).to_contain_text(name)
    assert name.encode() in board.download("Table as CSV")
    assert b"&lt;b&gt;x" in board.download("SVG of Infections so far").replace(
        b"&#60;", b"&lt;"
    ).replace(b"&#62;", b"&gt;")
    assert board.download("PNG of Infections so far").startswith(b"\x89PNG")


def test_a_failed_request_is_retried(board):
    before = board.visit("/seirs").table.text_content()
    board.page.route("**/page/*", lambda route: route.abort())
    board.type("parameters.r0", "4")
    expect(board.alert).to_contain_text("did not answer")
    board.page.unroute("**/page/*")
    expect(board.settle().table).not_to_have_text(before)
    board.errors.clear()


def test_another_view_opens_at_its_top_and_people_are_counted_in_thousands(board):
    board.visit("/seirs").type("population", "5.000")
    assert board.settle().scenario().population == 5000
    board.chart("vaccination_cost")
    expect(board.view("Economics").panel("recommendation")).to_be_in_viewport()

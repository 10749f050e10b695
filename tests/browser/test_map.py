"""Choosing a campaign's places on the map."""

import pytest
from playwright.sync_api import expect

from models.scenario import parse_scenario
from tests.ages.test_map import draft_of, geojson


def test_clicks_ticks_and_the_slider_each_set_where_a_campaign_goes(board):
    def target():
        return board.settle().scenario().strategies[0].campaigns[0].target

    board.show(parse_scenario(draft_of()), "susceptible")
    board.upload("Add boundaries", "shapes.json", geojson())
    panel = board.panel("places")
    panel.get_by_role("combobox", name="Damson").select_option("DAMSEN")
    expect(panel).to_contain_text("4 of 4 places match")
    shape = panel.locator('[data-place="3"]')
    width = shape.bounding_box()["width"]
    board.press("Zoom in")
    assert shape.bounding_box()["width"] == pytest.approx(2 * width, rel=0.05)
    shape.click()
    panel.get_by_role("checkbox", name="Cedar").uncheck()
    assert target() == ("Bírch", "Damson")
    assert "data-" not in board.page.url
    assert not board.serious_findings()
    board.page.set_viewport_size({"width": 1200, "height": 768})
    assert panel.locator("table").evaluate("t => t.offsetWidth <= t.parentElement.clientWidth")
    panel.get_by_role("slider").press("ArrowLeft")
    assert isinstance(target(), float)
    board.press("Send it everywhere")
    assert target() is None
    board.press("Undo")
    expect(panel).to_contain_text("The campaign goes to")
    expect(panel.locator("[data-place]")).to_have_count(4)

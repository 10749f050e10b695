"""Lessons, presenting, the QR code, and use without a mouse or without sight."""

import io

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect

from app.views import views_of
from models.registry import FAMILIES


def test_a_lesson_hides_the_results_until_a_prediction_is_made(board):
    board.page.goto(board.address)
    board.page.get_by_role("link", name="Does timing matter?").click()
    expect(board.settle().page.locator(".panel")).to_have_count(1)
    assert board.serious_findings() == []
    board.press("April")
    expect(board.panel("lesson")).to_contain_text("You said “April”. The answer: “October”.")
    expect(board.page.locator(".panel").nth(1)).to_have_attribute("data-panel", "summary")
    board.type("strategies.0.coverage", "30")
    expect(board.panel("lesson")).to_contain_text("You have changed the scenario")
    board.press("Restore it")
    expect(board.panel("lesson")).not_to_contain_text("You have changed the scenario")
    board.press("Next step")
    board.press("40% in April")
    board.press("Finish, and choose another")
    expect(board.page.locator("#lessons")).to_be_in_viewport()
    assert board.serious_findings() == []


def test_presenting_shows_one_chart_and_the_chosen_sliders(board):
    board.visit("/seirs#preset=campaigns").press("Present")
    board.choose("Add a slider…", "Autumn campaign: length")
    board.panel("presenter").get_by_role("combobox", name="Show").select_option("cost-plane")
    board.settle().visit(board.link()).chart("cost-plane")
    expect(board.page.locator(".plot")).to_have_count(1)
    expect(board.page.get_by_role("slider")).to_have_count(3)
    board.page.get_by_role("slider").last.press("ArrowRight")
    assert board.settle().scenario().strategies[1].duration > 0.2
    assert board.serious_findings() == []
    board.press("Stop presenting")
    expect(board.table).to_be_visible()


def test_the_qr_code_reads_back_as_the_link(board):
    link = board.visit("/sveir").link()
    board.press("QR code")
    dialog = board.page.get_by_role("dialog")
    expect(dialog).to_contain_text("this computer only")
    picture = Image.open(io.BytesIO(dialog.get_by_role("img").screenshot()))
    assert zxingcpp.read_barcode(picture).text == link
    board.page.keyboard.press("Escape")
    expect(dialog).to_have_count(0)


def test_a_charts_numbers_by_keyboard(board):
    doses = board.visit("/seirs#preset=campaigns&columns=all").table.get_by_role(
        "cell", name="1.821"
    )
    expect(doses).to_be_visible()
    board.panel("cost-plane").get_by_role("button", name="Numbers").press("Enter")
    expect(board.panel("cost-plane").locator("tbody")).to_contain_text("1.821")
    assert b"Year-round,1.8206658," in board.download(
        "CSV of Disease cost against vaccination cost"
    )
    assert board.serious_findings() == []


@pytest.mark.parametrize("model", FAMILIES)
def test_no_view_has_a_serious_finding(board, model):
    board.visit(f"/{model}")
    board.page.evaluate("document.querySelectorAll('details').forEach((d) => (d.open = true))")
    findings = {}
    for view in views_of(FAMILIES[model]).values():
        findings[view.label] = board.view(view.label).serious_findings()
        if view.label == "Explore":
            for tool in board.panel("tools").locator(".toggle button").all()[1:]:
                tool.click()
                findings[tool.inner_text()] = board.settle().serious_findings()
    assert {name: found for name, found in findings.items() if found} == {}

"""From prices to a report."""

from playwright.sync_api import expect

from tests.helpers import constant, scenario


def test_prices_ranges_draws_and_a_report_that_opens_offline(board, tmp_path):
    board.show(scenario("seirs", constant(0.5, name="<b>x</b>"), years=5), "economics")
    expect(board.field("economics.cost_per_dose")).to_contain_text("Placeholder")
    board.type("economics.cost_per_dose", "-2")
    expect(board.field("economics.cost_per_dose")).to_contain_text("must be a number from 0")
    board.type("economics.cost_per_dose", "1")
    expect(board.panel("recommendation")).to_contain_text("“<b>x</b>” costs about")
    board.field("economics.willingness_to_pay").get_by_role("checkbox").click()
    board.type("economics.willingness_to_pay", "1000")
    expect(board.panel("recommendation")).to_contain_text("“<b>x</b>” is the best buy")

    board.chart("budget")
    expect(board.panel("budget-years")).to_contain_text("500,000")
    board.type("economics.wastage", "20")
    expect(board.panel("budget-years")).to_contain_text("625,000")

    board.choose("Add a range for…", "Basic reproduction number")
    board.type("uncertainty.inputs.0.high", "4")
    board.settle().press("Run the draws")
    expect(board.panel("certainty")).to_contain_text("of 1,000 draws")
    for key in ("acceptability", "evpi", "tornado", "prevalence-band"):
        board.chart(key)
    assert board.scenario().uncertainty.inputs[0].high == 4
    assert board.serious_findings() == []

    headline = board.panel("certainty").get_by_role("status").text_content()
    assert board.download("Workbook").startswith(b"PK")
    (tmp_path / "report.html").write_bytes(board.download("Report"))
    board.page.context.set_offline(True)
    board.page.goto((tmp_path / "report.html").as_uri())
    expect(board.page.locator("main > :not(.first-page)", has_text=headline)).to_have_count(1)
    expect(board.page.locator(".plot .cartesianlayer")).to_have_count(
        board.page.locator("figure").count()
    )
    # A4 less its margins is 265 mm high, or 1,001 pixels.
    assert 950 < board.page.locator(".first-page").bounding_box()["height"] < 1001


def test_the_discrete_page_says_why_it_has_none(board):
    expect(board.show(scenario("discrete"), "economics").panel("verdict")).to_contain_text(
        "no economics"
    )

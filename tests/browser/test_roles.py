"""Saying what a table holds."""

from playwright.sync_api import expect

from tests.browser.dashboard import UNFOLD

TABLE = "Wilaya\tChanjo\tWatoto\nAkwero\t7200\t12000\nBimbala\t900\t1000\nTotal\t8100\t13000"


def paste(board, text):
    own = board.page.locator('[data-revision="places"]')
    own.locator("textarea").evaluate_all(UNFOLD)
    own.locator("textarea").fill(text)
    own.get_by_role("button", name="Read this table").click()
    return board.page.get_by_role("dialog")


def test_roles_read_a_table_in_any_language_and_are_remembered(board):
    dialog = paste(board.visit("/ages"), TABLE)
    expect(dialog).to_contain_text("Several columns could hold the coverage.")
    expect(dialog.get_by_role("button", name="Use this table")).to_be_disabled()
    board.choose("Role of Chanjo", "Doses given")
    board.choose("Role of Watoto", "Target population")
    expect(dialog).to_contain_text("Akwero: 7,200 ÷ 12,000 = 60%")
    expect(dialog.locator(".left-out")).to_contain_text("A total")
    assert board.serious_findings() == []
    board.use_table()
    assert board.settle().scenario().parameters.places.coverage == (0.6, 0.9)

    dialog = paste(board, TABLE.replace("900", "-9x"))
    expect(dialog.locator(".bad")).to_have_text("-9x")
    expect(dialog.get_by_label("Role of Watoto")).to_have_value("target")


def test_an_unknown_heading_in_a_list_of_campaigns_is_asked_about(board):
    listed = (
        "Country,Year,Vaccine,Ages,Extent,% coverage,Utafiti\nKenya,2016,MR,9-59 M,National,97,61"
    )
    board.visit("/ages#start=KEN,measles").upload("Choose files", "list.csv", listed.encode())
    expect(board.page.get_by_role("dialog")).to_contain_text("coverage by survey?")
    board.choose("Role of Utafiti", "Coverage by survey")
    board.use_table()
    assert board.settle().scenario().parameters.history.campaigns[0].coverage == 0.61

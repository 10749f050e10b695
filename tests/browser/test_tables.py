"""A user's own table is looked at before it is taken."""

import gzip
import json

from playwright.sync_api import expect

PYRAMID = "0-4\t500\n5-14\t800\n15+\t1700"


def pasted(board, kind, text):
    board.page.get_by_role("heading", name="Tables").click()
    table = board.page.locator(f'[data-revision="{kind}"]')
    table.locator("summary").first.click()
    table.get_by_role("textbox").fill(text)
    table.get_by_role("button", name="Read this table").press("Enter")
    return table, board.page.get_by_role("dialog")


def test_a_provinces_pyramid_is_pasted_and_undone(board):
    before = board.visit("/ages").scenario()
    _, dialog = pasted(board, "pyramids", PYRAMID)
    dialog.get_by_role("combobox", name="The numbers are").select_option("thousands")
    expect(dialog).to_contain_text("3,000,000 people")
    board.use_table()
    expect(board.panel("verdict")).to_contain_text("Among 3 million people")
    assert board.settle().serious_findings() == []
    board.press("Undo")
    expect(board.panel("verdict")).not_to_contain_text("Among 3 million people")
    assert board.settle().scenario() == before


def test_on_a_phone_leaving_changes_nothing_and_keeps_the_text(board):
    board.page.set_viewport_size({"width": 390, "height": 800})
    before = board.visit("/ages").scenario()
    table, dialog = pasted(board, "pyramids", PYRAMID)
    expect(dialog.get_by_role("button", name="Use this table")).to_be_enabled()
    assert dialog.locator(".read").evaluate("part => part.scrollWidth <= part.clientWidth")
    assert board.serious_findings() == []
    board.page.keyboard.press("Escape")
    expect(table.get_by_role("button", name="Read this table")).to_be_focused()
    expect(table.get_by_role("textbox")).to_have_value(PYRAMID)
    assert board.scenario() == before


def test_the_ages_of_a_bare_matrix_are_typed(board):
    _, dialog = pasted(board.visit("/ages"), "contacts", "2\t1\t3\n0.6\t9\t4\n0.5\t1\t8")
    ages = dialog.get_by_role("textbox", name="The bands start at")
    ages.fill("0, 6")
    ages.press("Enter")
    expect(dialog.get_by_role("alert")).to_contain_text('The bands start at: "0, 6" is not')
    ages.fill("0, 6, 20")
    ages.press("Enter")
    dialog.locator(".plot[data-drawn]").wait_for()
    expect(ages).to_be_focused()
    board.use_table()
    assert board.settle().scenario().parameters.contacts.ages == (0, 6, 20)


def test_a_file_that_is_no_table_cannot_be_used(board):
    board.visit("/ages").page.get_by_role("heading", name="Tables").click()
    board.page.locator('[data-revision="contacts"] summary').click()
    board.upload("Choose a file", "letter.txt", b"Dear colleague")
    dialog = board.page.get_by_role("dialog")
    expect(dialog.get_by_role("alert")).to_be_visible()
    expect(dialog.get_by_role("button", name="Use this table")).to_be_disabled()
    board.press("Cancel")
    expect(dialog).to_have_count(0)


def test_provinces_need_only_their_coverage_and_take_sizes_from_a_second_file(board):
    page = board.visit("/ages").page
    page.get_by_role("heading", name="Tables").click()
    table = page.locator('[data-revision="places"]')
    table.locator("summary").first.click()
    for name, coverage in (("Kano", "45"), ("Lagos", "90"), ("Oyo", "70")):
        table.get_by_label(f"Coverage %, {name}").fill(coverage)
    table.get_by_role("button", name="Read this table").click()
    dialog = page.get_by_role("dialog")
    expect(dialog).to_contain_text("Read 3 provinces")
    board.upload("Choose a file of sizes", "sizes.csv", b"Name,People\nKano,5\nEko,7\nOyo,3")
    expect(dialog).to_contain_text('"Lagos" (nearest: "Eko")')
    dialog.get_by_role("combobox", name="“Lagos” is").select_option("Eko")
    expect(dialog).to_contain_text("Read 3 provinces")
    board.use_table()
    expect(dialog).to_be_hidden()
    assert board.settle().scenario().parameters.places.people == (5, 7, 3)
    expect(table).to_contain_text("Read 3 provinces")
    board.choose("Country", "Kenya")
    expect(table).not_to_contain_text("Read 3 provinces")


def test_a_scenario_too_large_for_a_link_is_offered_as_a_file(board):
    count = range(6000)
    places = {
        "names": [f"District {k}" for k in count],
        "people": [1000 + k * k for k in count],
        "coverage": [0.3 + k * k % 6007 / 9001 for k in count],
    }
    document = {"model": "ages", "years": 3, "parameters": {"places": places}}
    page = board.visit("/ages").page
    board.upload("Open file", "many.json", json.dumps(document).encode())
    page.wait_for_url(lambda address: len(address) > 32_000)
    page.get_by_text("Export", exact=True).click()
    page.get_by_role("button", name="Copy link").click()
    expect(board.alert).to_contain_text("too large for a link")
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save a project file").click()
    assert (
        json.loads(gzip.decompress(saved.value.path().read_bytes()))["draft"]["parameters"][
            "places"
        ].items()
        >= places.items()
    )

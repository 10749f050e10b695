"""From an upload to Compare."""

from playwright.sync_api import expect

from app.display.addresses import UPLOAD_PATH
from models.fitting.example import FIRST_GUESS, example_file
from tests.browser.dashboard import Dashboard


def two_regions():
    rows = example_file().decode().splitlines()[2:260]
    lines = (f"{row.replace(',', f';{region};')}" for row in rows for region in ("Nörth", "South"))
    return "\r\n".join(["Week;Region;Cases", *lines]).encode("cp1252")


def test_an_upload_is_questioned_fitted_and_carried_into_compare(board):
    board.show(FIRST_GUESS, "data").upload("Choose a file", "secret.csv", two_regions())
    expect(board.panel("verdict")).to_contain_text("Choose above, under “Region”.")
    expect(board.panel("reading").get_by_role("table")).to_contain_text("Nörth")
    board.choose("Region", "Nörth")
    expect(board.panel("understood")).to_contain_text("258 weekly values from 2001-01-01")
    board.chart("data")

    link = board.link()
    assert link.split("#")[1].startswith("view=data&s=")
    other = Dashboard(board.page.context.browser.new_page(), board.address).visit(link)
    expect(other.panel("understood")).to_have_count(0)

    board.press("Fit")
    expect(board.panel("fitted")).to_contain_text("held-out years", timeout=60_000)
    board.chart("fit")
    assert board.serious_findings() == []
    board.type("notes", "Mine.")
    board.settle().press("Use these parameters")
    expect(board.table).to_contain_text("No vaccination")
    assert 15 < board.scenario().parameters.r0 < 17
    taken = board.scenario()
    assert (taken.notes, taken.fitted.first_year, taken.start_year) == ("Mine.", 2001, 2005)
    assert taken.uncertainty.inputs[0].path == "parameters.r0"


def test_a_picture_and_an_oversized_file_are_refused(board):
    board.show(FIRST_GUESS, "data").upload("Choose a file", "chart.png", b"\x89PNG\r\n\x1a\n")
    expect(board.alert).to_contain_text("a picture")
    board.upload("Choose a file", "huge.csv", bytes(20 * 2**20 + 1))
    expect(board.alert.first).to_contain_text("20 MB")


def test_the_example_says_that_it_is_simulated(board):
    board.visit("/seirs").view("Data").press("Try a simulated series")
    expect(board.panel("understood")).to_contain_text("They are not real")
    assert board.download("Download the simulated series") == example_file()


def test_any_of_many_values_is_found_by_keyboard(board):
    places = ["Nigeria", "Niger", *(f"District {k}" for k in range(300)), "Côte d'Ivoire"]
    rows = (
        f"2020-0{m}-01,{place},{k + m % 2}" for m in range(1, 5) for k, place in enumerate(places)
    )
    content = "\n".join(["month,place,cases", *rows]).encode()
    board.show(FIRST_GUESS, "data").upload("Choose a file", "places.csv", content)
    box = board.page.get_by_role("combobox", name="place", exact=True)
    for typed, keys, total in (
        ("cote", [], "1,210"),
        ("niger", [], 6),
        ("niger", ["ArrowDown"], 2),
    ):
        box.fill(typed)
        assert board.serious_findings() == []
        for key in (*keys, "Enter"):
            box.press(key)
        expect(board.panel("understood")).to_contain_text(f"adding up to {total},")
        expect(box).to_be_focused()
    box.fill("cote")
    box.press("Tab")
    expect(board.panel("understood")).to_contain_text("adding up to 1,210,")
    box.fill("niger")
    box.blur()
    expect(board.panel("understood")).to_contain_text("adding up to 6,")


def test_a_list_of_cases_is_never_shown_and_is_sent_again_for_a_change(board):
    rows = (f"C{k},Secret{k} Name,2021-0{k % 3 + 1}-{k % 27 + 1:02},{k % 70}" for k in range(90))
    content = "\n".join(["case_id,name,onset_date,age", *rows]).encode()
    board.show(FIRST_GUESS, "data").upload("Choose a file", "list.csv", content)
    expect(board.panel("understood")).to_contain_text("The server has erased this list")
    assert "Secret" not in board.page.content() + board.link()
    board.page.locator("select", has_text="Month").first.select_option(label="Month")
    expect(board.panel("understood")).to_contain_text("3 monthly values")
    expect(board.panel("understood")).to_contain_text("adding up to 90")
    assert sum(UPLOAD_PATH in url for url in board.requests) == 2

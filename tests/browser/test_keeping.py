"""Work outlives the tab, the browser and the server, and every change can be undone."""

import json
import random
from contextlib import contextmanager

import psutil
import pytest
from playwright.sync_api import expect

from models import links
from models.fitting.example import FIRST_GUESS, example_file
from models.scenario import parse_scenario, read_scenario
from tests.ages.test_map import draft_of, geojson
from tests.browser.dashboard import UNFOLD, Dashboard
from tests.helpers import constant, scenario
from tests.serving import chromium_options, free_port, fresh_cache, serving
from tests.web.test_keeping import CASES, COVERAGE, PROJECT, data_folder

SMALL = scenario("seirs", constant(0.1, name="Mine"), years=2)


def saved(board):
    expect(board.settle().page.locator(".saved")).to_have_text("Saved")
    return board


def home(board):
    board.page.goto(board.address)
    return board.page.get_by_role("region", name="Your work")


def r0(board):
    return board.settle().field("parameters.r0").get_by_role("textbox")


@contextmanager
def killed_afterwards(browser, address, folder):
    """A visitor whose browser keeps a profile, and is given no time to close."""
    profile = folder / "profile"
    kind = browser.browser_type
    context = kind.launch_persistent_context(profile, **chromium_options(kind))
    board = Dashboard(context.new_page(), address, folder)
    yield board
    assert board.errors == []
    own = [
        process
        for process in psutil.Process().children(recursive=True)
        if process.status() != "zombie" and f"--user-data-dir={profile}" in process.cmdline()
    ]
    for process in own:
        process.kill()
    assert own
    psutil.wait_procs(own, 10)


def test_a_map_of_774_places_and_a_fit_outlive_the_browser_and_the_server(browser, tmp_path):
    names = [f"Area {k}" for k in range(773)]
    places = {"names": [*names, "Damson"], "people": [1] * 774}
    places["coverage"] = [0.2 + k / 1000 for k in range(774)]
    shapes = json.loads(geojson([*names, "DAMSEN"]))
    for k, feature in enumerate(shapes["features"]):
        ring = feature["geometry"]["coordinates"][0]
        ring[:] = [[x - k + k % 30, y + k // 30] for x, y in ring]
    port = free_port()

    with (
        serving(port=port, VAXBOARD_CACHE_DIR=fresh_cache(tmp_path / "a")) as server,
        killed_afterwards(browser, server.address, tmp_path) as board,
    ):
        board.show(FIRST_GUESS, "data").upload("Choose a file", "cases.csv", example_file())
        board.press("Fit")
        expect(board.panel("fitted")).to_contain_text("held-out years", timeout=90_000)
        estimates = board.panel("estimates").inner_text()
        board.type("title", "A fit")
        saved(board).show(
            parse_scenario(draft_of(places=places) | {"title": "A map"}), "susceptible"
        )
        board.upload("Add boundaries", "shapes.json", json.dumps(shapes).encode())
        board.panel("places").get_by_role("combobox", name="Damson").select_option("DAMSEN")
        expect(board.panel("places")).to_contain_text("774 of 774 places match")
        saved(board)

    with (
        serving(port=port, VAXBOARD_CACHE_DIR=fresh_cache(tmp_path / "b")) as server,
        killed_afterwards(browser, server.address, tmp_path) as board,
    ):
        home(board).get_by_role("link", name="A map").click()
        expect(board.panel("places")).to_contain_text("774 of 774 places match")
        expect(board.panel("places").locator("[data-place]")).to_have_count(774)
        home(board).get_by_role("link", name="A fit").click()
        assert board.settle().panel("estimates").inner_text() == estimates
        board.press("Use these parameters")
        board.settle().page.go_back()
        expect(board.panel("estimates")).to_have_text(estimates, use_inner_text=True)
        board.page.get_by_label("Start from an example").select_option("measles-today")
        expect(board.settle().panel("understood")).to_contain_text("weekly values")


def test_fifty_edits_are_undone_to_the_start_and_redone_to_the_end(board):
    chance, page = random.Random(1), board.show(SMALL).page
    start = board.scenario()
    edits = [
        lambda n: board.type("parameters.r0", f"{3 + n / 10:g}"),
        lambda n: board.type("strategies.0.rate", f"{11 + n}"),
        lambda n: board.type("title", f"Title {n}"),
        lambda n: board.field("population").get_by_role("slider").press("ArrowRight"),
        lambda n: page.locator(".card:not(.today) .name").first.fill(f"Card {n}"),
    ]
    for n in range(50):
        chance.choice(edits)(n)
        page.evaluate("document.activeElement.blur()")
    end = board.settle().scenario()
    assert end != start
    for _ in range(50):
        page.keyboard.press("Control+z")
    assert board.settle().scenario() == start
    expect(page.get_by_role("button", name="Undo", exact=True)).to_be_disabled()
    for _ in range(50):
        board.press("Redo")
    assert board.settle().scenario() == end


def test_remembered_files_fill_in_the_next_country_which_is_new_work(board):
    page = board.visit("/ages#start=KEN,measles").page
    expect(page.get_by_role("link", name="Measles vaccination coverage")).to_be_visible()
    board.upload("Choose files", "cases.csv", CASES.encode(), **{"coverage.csv": COVERAGE})
    expect(board.panel("history-files")).to_contain_text("Remembered: coverage, to 2024.")
    saved(board).page.reload()
    board.settle().choose("Country", "Uganda")
    expect(board.panel("history")).to_contain_text("85% at 9 months")
    board.view("Compare").press("Undo")
    expect(page.get_by_role("combobox", name="Country")).to_have_value("KEN")
    board.view("The past").press("Forget cases.csv")
    expect(board.panel("history-files")).not_to_contain_text("cases.csv")
    saved(board)
    expect(home(board).get_by_role("link")).to_have_text(["Measles in Uganda", "Measles in Kenya"])


def test_with_a_data_folder_a_name_leads_to_a_checked_answer_and_a_map(board, tmp_path):
    folder = data_folder(tmp_path / "data")
    with serving(
        VAXBOARD_DATA_DIR=folder, VAXBOARD_CACHE_DIR=fresh_cache(tmp_path / "c")
    ) as server:
        assert "broken.zip" in server.log.read_text()
        home(board.at(server.address))
        board.choose("Country", "Kenya")
        board.choose("Disease", "Measles")
        board.press("Start")
        expect(board.panel("verdict")).to_contain_text("cases reported from")
        board.view("Who is susceptible").press("Use districts.csv")
        board.use_table()
        board.press("Use gadm_KEN_1.json")
        expect(board.panel("places")).to_contain_text("2 of 2 places match")
        saved(board).page.goto("about:blank")


def test_versions_are_set_side_by_side_and_work_is_renamed_copied_and_deleted(board):
    page = board.show(SMALL).page
    board.press("Versions")
    page.get_by_label("Name this version").fill("<b>First</b>")
    board.press("Keep this version")
    board.press("Close")
    board.type("parameters.r0", "7")
    board.press("Versions")
    expect(page.get_by_role("row", name="Basic reproduction number")).to_contain_text("7")
    expect(page.get_by_role("row", name="Answer").locator("b")).to_have_count(2)
    assert board.serious_findings() == []
    board.press("Go back to <b>First</b>")
    expect(r0(board)).not_to_have_value("7")
    headline = saved(board).checked().page.locator(".headline").first.inner_text()
    page.get_by_role("navigation", name="Models").get_by_text("Routine or campaigns").click()
    expect(board.table).to_contain_text("Mine")

    listed = home(board)
    expect(listed).to_contain_text(headline[:30])
    board.press("Rename Routine or campaigns")
    listed.get_by_label("Title").fill("Ours")
    page.keyboard.press("Enter")
    board.press("Copy Ours")
    expect(listed.get_by_role("link")).to_have_text(["Copy of Ours", "Ours"])
    assert board.serious_findings() == []
    page.on("dialog", lambda dialog: dialog.accept())
    board.press("Delete Ours")
    expect(listed.get_by_role("link")).to_have_text(["Copy of Ours"])


def test_two_tabs_keep_both_their_edits(board):
    board.show(SMALL).type("title", "Both")
    other = Dashboard(saved(board).page.context.new_page(), board.address)
    home(other).get_by_role("link", name="Both").click()
    other.settle().type("parameters.r0", "5")
    saved(other)
    board.type("parameters.r0", "6")
    expect(board.alert).to_contain_text("saved as a copy")
    saved(board).page.reload()
    other.page.reload()
    expect(r0(board)).to_have_value("6")
    expect(r0(other)).to_have_value("5")


def test_a_project_file_carries_all_and_a_bad_one_replaces_nothing(board):
    home(board)
    board.upload("Open file", "plan.vaxboard", PROJECT.read_bytes())
    panel = board.panel("places")
    expect(panel).to_contain_text("4 of 4 places match")
    board.upload("Open file", "cut.vaxboard", PROJECT.read_bytes()[:-20])
    expect(board.alert).to_contain_text("“cut.vaxboard” could not be opened")
    board.upload("Other boundaries", "wrong.json", b"{}")
    expect(board.alert).to_contain_text("“wrong.json” could not be opened")
    board.upload("Other boundaries", "shapes.json", geojson())
    expect(board.alert).to_have_count(0)
    board.settle().page.reload()
    expect(panel).to_contain_text("4 of 4 places match")
    board.download("Scenario file")
    expect(board.alert).to_contain_text("leaves out boundaries")
    board.upload("Open file", "again.vaxboard", board.download("Save a project file"))
    board.settle().press("Versions")
    expect(board.page.get_by_role("dialog")).to_contain_text("Before")


def test_with_the_server_down_the_link_and_the_file_hold_the_latest_edit(board):
    page = board.show(SMALL).page
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.route("**/page/*", lambda route: route.abort())
    board.type("parameters.r0", "7")
    board.press("Copy link")
    expect(page.locator(".sharing")).to_contain_text("Link copied")
    assert links.scenario_at(page.evaluate("navigator.clipboard.readText()")).parameters.r0 == 7
    assert read_scenario(board.download("Scenario file")).parameters.r0 == 7
    board.forgive_failed_requests()


@pytest.mark.parametrize(
    "fault",
    [
        "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }",
        "IDBObjectStore.prototype.put = () => "
        "{ throw new DOMException('', 'QuotaExceededError'); }",
    ],
    ids=["refused", "full"],
)
def test_without_storage_the_page_works_and_warns(board, fault):
    board.page.add_init_script(fault)
    board.show(SMALL).type("parameters.r0", "7")
    expect(board.settle().alert).to_contain_text("not being saved")
    asked = []
    board.page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    board.link()
    board.page.reload()
    expect(r0(board)).to_have_value("7")
    assert asked == ["beforeunload"]


def test_back_returns_to_the_screen_before_and_loses_no_edit(board):
    page = board.show(SMALL).view("Dynamics").page
    board.type("parameters.r0", "7")
    board.press("Present")
    board.settle().page.go_back()
    expect(page.get_by_role("link", name="Dynamics")).to_have_attribute("aria-current", "page")
    page.go_back()
    expect(board.table).to_contain_text("Mine")
    assert board.settle().scenario().parameters.r0 == 7

    home(board)
    page.locator(".lessons a").first.click()
    board.settle().panel("lesson").locator("button.primary").first.click()
    board.press("Next step")
    board.settle().press("Leave the lesson")
    board.settle().page.go_back()
    expect(board.panel("lesson")).to_contain_text("step 2")


def test_a_table_taken_while_spending_a_sum_leaves_the_sum(board):
    board.visit("/ages").press("Best use of more money")
    place = board.settle().link().split("&s=")[0]
    table = board.page.locator('[data-revision="fatality"]')
    table.locator("textarea").evaluate_all(UNFOLD)
    table.locator("textarea").fill("<1\t3%\n1-4\t1.5%\n5+\t0.3%")
    table.get_by_role("button", name="Read this table").click()
    board.use_table()
    expect(table.get_by_role("status").last).to_contain_text("Read 3 age bands")
    assert board.settle().link().split("&s=")[0] == place

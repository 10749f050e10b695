"""What saving adds to a slider's move, and how soon a country's name leads to its answer."""

import os
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from benchmarks._measure import report
from benchmarks.dashboard import TIME_TO_REDRAW
from models.scenario import parse_scenario
from tests.ages.test_map import ROUND, draft_of
from tests.browser.dashboard import Dashboard
from tests.serving import fresh_cache, launch_chromium, serving
from tests.web.test_keeping import data_folder

_MONTHS = "strategies.1.steps.0.months"
_SAVING = """(isOn) => {
  window.save ??= vaxboard.store.save;
  vaxboard.store.save = isOn ? window.save : async ({ summary }) => summary.revision;
}"""


def main() -> None:
    with tempfile.TemporaryDirectory() as name, sync_playwright() as playwright:
        cache = fresh_cache(Path(name) / "cache")
        data = os.environ.get("VAXBOARD_DATA_DIR") or data_folder(Path(name) / "data")
        with serving(VAXBOARD_CACHE_DIR=cache, VAXBOARD_DATA_DIR=data) as server:
            page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
            board = Dashboard(page, server.address)
            for country in ("Kenya", "Uganda"):
                report(
                    f"From Start to a checked answer, {country}",
                    _start(board, country),
                    "s",
                    most=3,
                )
            report("Saving adds to a move, with 774 places", _saving(board), "ms", most=10)


def _start(board: Dashboard, country: str) -> float:
    board.page.goto(board.address)
    board.choose("Country", country)
    board.choose("Disease", "Measles")
    start = time.perf_counter()
    board.press("Start")
    board.panel("verdict").get_by_text("cases reported from").first.wait_for()
    return time.perf_counter() - start


def _saving(board: Dashboard) -> float:
    places = {"names": [f"Area {k}" for k in range(774)], "people": [1] * 774}
    draft = draft_of(places=places | {"coverage": [0.2 + k / 1000 for k in range(774)]})
    draft["current"] = draft["strategies"][0] | {"campaigns": [ROUND]}
    board.show(parse_scenario(draft)).page.locator(".questions").get_by_text("Postpone").click()
    expect(board.settle().field(_MONTHS)).to_be_visible()
    times: dict[bool, list[float]] = {True: [], False: []}
    for is_on in [True, False, False, True] * 6:
        board.page.evaluate(_SAVING, is_on)
        times[is_on].append(board.page.evaluate(TIME_TO_REDRAW, f'[data-path="{_MONTHS}"]'))
        board.settle().page.wait_for_timeout(700)
    return statistics.median(times[True]) - statistics.median(times[False])

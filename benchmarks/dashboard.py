"""Starting the server, answering a slider, and redrawing in Chromium."""

import json
import random
import statistics
import tempfile
import time
import urllib.request
from typing import Any

from playwright.sync_api import sync_playwright

from benchmarks._measure import largest_process_megabytes, report, seconds
from benchmarks._traffic import SHOW, four_strategies, nudged, nudged_card, slider_body
from models.registry import FAMILIES
from tests.browser.dashboard import Dashboard
from tests.serving import launch_chromium, serving

_SLIDER_TARGETS = [
    ("seirs", "campaigns", 50),
    ("seirs", "figure-4", 50),
    ("sveir", "pertussis-vriq", 100),
    ("seir-delay", None, 100),
    ("discrete", None, 100),
    ("discrete", "months", 100),
]

_DISEASE = '[data-path="parameters.r0"], [data-path$=juvenile_infection]'
_CARD_PATH = "strategies.0.steps.0.coverage"
_CARD = f'[data-path="{_CARD_PATH}"]'
TIME_TO_REDRAW = """async (fields) => {
  const slider = document.querySelector(`:is(${fields}) [type=range]`);
  const frame = () => new Promise(requestAnimationFrame);
  const inView = (plot) => plot.getBoundingClientRect().top < innerHeight;
  const waiting = () => [...document.querySelectorAll(".plot:not([data-drawn])")].some(inView);
  const isShown = () => document.querySelector("[data-state=current], [data-state=glanced]");
  const drawn = new Promise((resolve) => {
    const watcher = new MutationObserver(() => {
      if (!isShown() || waiting()) return;
      watcher.disconnect();
      resolve();
    });
    const changes = { subtree: true, attributeFilter: ["data-state", "data-drawn"] };
    watcher.observe(document.querySelector(".workspace"), changes);
  });
  const start = performance.now();
  const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set;
  setValue.call(slider, Number(slider.value) + 1);
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  await drawn;
  // The first of these comes before the chart is painted, and the second after.
  await frame();
  await frame();
  return performance.now() - start;
}"""


_TIME_TO_WHOLE_ANSWER = """async () => {
  const start = performance.now();
  while (!document.querySelector("[data-state=current]")) await new Promise(requestAnimationFrame);
  return performance.now() - start;
}"""


def main() -> None:
    with tempfile.TemporaryDirectory() as cache:
        start = time.perf_counter()
        with serving(VAXBOARD_CACHE_DIR=cache):
            report("First start ever", time.perf_counter() - start, "s", most=45)
        start = time.perf_counter()
        with serving(VAXBOARD_CACHE_DIR=cache) as server:
            report("A later start", time.perf_counter() - start, "s", most=5)
            for model, preset, target in _SLIDER_TARGETS:
                _slider(server.address, four_strategies(FAMILIES[model], preset), target)
            by_age = four_strategies(FAMILIES["ages"]) | {"years": 20}
            _slider(server.address, by_age, 200)
            _slider(server.address, by_age, 100, nudged_card)
            _browser(server.address)
            report("Largest process", largest_process_megabytes(server.process.pid), "MB", most=400)


def _slider(address: str, draft: dict[str, Any], target: float, change: Any = nudged) -> None:
    chance = random.Random(0)
    headers = {"Content-Type": "application/json", "Accept-Encoding": "br"}

    def move() -> None:
        body = json.dumps(slider_body(change(draft, chance))).encode()
        with urllib.request.urlopen(urllib.request.Request(address + SHOW, body, headers)) as reply:
            assert len(reply.read()) > 1000

    what = f"Slider, {draft['model']}, 4 strategies, {draft['years']:g} years, "
    what += "cold cache" if change is nudged else "one card"
    report(what, 1000 * seconds(move, 41), "ms", most=target)


def _whole_answer(board: Dashboard, fields: str) -> float:
    board.page.evaluate(TIME_TO_REDRAW, fields)
    return float(board.page.evaluate(_TIME_TO_WHOLE_ANSWER))


def _browser(address: str) -> None:
    with sync_playwright() as playwright:
        page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        board = Dashboard(page, address)
        moves = [(model, _DISEASE, 250 if model == "ages" else 150) for model in FAMILIES]
        for model, fields, target in [("ages", _CARD, 150), *moves]:
            board.visit(f"/{model}").page.locator(".plot[data-drawn]").first.wait_for()
            if fields is _CARD:
                board.field(_CARD_PATH)
            times = [page.evaluate(TIME_TO_REDRAW, fields) for _ in range(15)]
            what = f"From slider to redrawn first screen, {model}" + ", a card" * (fields is _CARD)
            report(what, statistics.median(times), "ms", most=target)
            if model == "ages":
                waits = [_whole_answer(board, fields) for _ in range(7)]
                most = 500 if fields is _CARD else 2000
                report("  and then to all sixteen runs", statistics.median(waits), "ms", most=most)

        board.visit("/seirs#preset=campaigns")
        count = "plot => { window.redraws = 0; plot.on('plotly_react', () => window.redraws++) }"
        board.chart("epidemic").evaluate(count)
        slider = board.field("parameters.r0").get_by_role("slider")
        slider.hover()
        box = slider.bounding_box()
        page.mouse.down()
        start = time.perf_counter()
        for step in range(60):
            page.mouse.move(box["x"] + 80 + 2 * step, box["y"] + 10)
        rate = page.evaluate("window.redraws") / (time.perf_counter() - start)
        report("Redraws during a drag", rate, "a s", least=4)

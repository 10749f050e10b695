"""Many places against few, against laser-measles, and a targeted campaign's slider."""

import itertools
import json
import statistics
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
from playwright.sync_api import sync_playwright

from benchmarks._measure import report, seconds
from benchmarks.dashboard import TIME_TO_REDRAW
from models import compare, expand, load
from models.registry import FAMILIES
from models.scenario import example_named
from tests.browser.dashboard import Dashboard
from tests.serving import launch_chromium, serving

_YEARS, _SHARE = 10, "strategies.0.steps.0.place_share"
_nudges = itertools.count(1)


def _document(count: int) -> dict[str, Any]:
    chance = np.random.default_rng(0)
    document = example_named(FAMILIES["ages"], "twelve-districts").document()
    document["parameters"]["places"] = {
        "names": [f"District {k}" for k in range(count)],
        "people": (2e8 / count * chance.lognormal(0, 0.5, count)).round().tolist(),
        "coverage": chance.beta(3, 2, count).round(3).tolist(),
    }
    return document | {"years": _YEARS, "strategies": document["strategies"][:1]}


def _run_time(document: dict[str, Any]) -> float:
    """From the document to the results, with the run-in: a new unevenness defeats every cache."""

    def run() -> None:
        document["parameters"]["unevenness"] = 1.5 + 1e-6 * next(_nudges)
        compare(document).results()

    return seconds(run)


def _laser_time(document: dict[str, Any]) -> float:
    command = ["uv", "run", "-q", "--no-project", "--python", sys.executable, "--isolated"]
    command += ["--with", "laser-measles==1.0.0", str(Path(__file__).with_name("_laser.py"))]
    given = json.dumps([document["parameters"]["places"], _YEARS])
    printed = subprocess.run(command, input=given, text=True, capture_output=True, check=True)
    return float(printed.stdout.split()[-1])


def _sliders(document: dict[str, Any]) -> None:
    with (
        serving() as server,
        sync_playwright() as playwright,
    ):
        page = launch_chromium(playwright).new_page(viewport={"width": 1366, "height": 768})
        board = Dashboard(page, server.address)
        for view in ("compare", "susceptible"):
            board.show(load(document), view).field(_SHARE)
            times = [page.evaluate(TIME_TO_REDRAW, f'[data-path="{_SHARE}"]') for _ in range(15)]
            what = f"From a target's slider to the redrawn screen, 774 places, {view}"
            report(what, statistics.median(times), "ms", most=300)


def main() -> None:
    few, many = _run_time(_document(37)), _run_time(_document(6000))
    report("6,000 places against 37", many / few, "×", most=2)
    one_plan = _document(774)
    one_plan |= {"current": expand(one_plan).document()["strategies"][0], "strategies": []}
    ours, theirs = _run_time(one_plan), _laser_time(one_plan)
    report("Ours: 774 places, one targeted plan, after a century's run-in", 1000 * ours, "ms")
    report("laser-measles: one plan, with spread between places, no ages", 1000 * theirs, "ms")
    report("Ratio", theirs / ours, "×", least=30)
    _sliders(_document(774))

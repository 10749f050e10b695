"""A room full of people, on loopback. Locust shares the machine with the server."""

import csv
import json
import os
import subprocess
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import psutil
from playwright.sync_api import sync_playwright

from benchmarks._traffic import four_strategies
from models.registry import FAMILIES
from tests.browser.dashboard import Dashboard
from tests.helpers import scenario
from tests.serving import Server, fresh_cache, launch_chromium, serving

_SECONDS = int(os.environ.get("LOAD_SECONDS", 180))
_TARGET_MILLISECONDS = 300
_LONG_SWEEP = "explore&y=parameters.r0&x-points=201&y-points=201"


def _megabytes(server: Server) -> float:
    """Of the web processes and their master, counting what they share once."""
    master = psutil.Process(server.process.pid)
    return sum(p.memory_full_info().pss for p in (master, *master.children())) / 2**20


def _crowd(server: Server, folder: Path, people: int, seconds: int) -> bool:
    """Report on one run, and say whether it met the target."""
    command = [sys.executable, "-m", "locust", "-f", "benchmarks/_visitor.py", "--headless"]
    command += ["-H", server.address, "-u", str(people), "-r", "100", "-t", f"{seconds}s"]
    command += ["--csv", str(folder / "run"), "--only-summary", "--loglevel", "ERROR"]
    environment = os.environ | {"DRAFTS": str(folder / "drafts.json")}
    memory = []
    with subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL) as locust:
        for _ in range(6):
            with suppress(subprocess.TimeoutExpired):
                locust.wait(seconds / 6)
            memory.append(f"{_megabytes(server):.0f}")
    with (folder / "run_stats.csv").open() as file:
        *families, total = csv.DictReader(file)
    print(
        f"  {people} people, {seconds} s: {total['Request Count']} requests, "
        f"{total['Failure Count']} errors, median {total['50%']} ms, 95% {total['95%']} ms; "
        f"MB {', '.join(memory)}\n    medians: "
        + ", ".join(f"{family['Name']} {family['50%']}" for family in families),
        flush=True,
    )
    kept_pace = int(total["Request Count"]) > 0.9 * people * (seconds - 5) / 5
    return (
        kept_pace and total["Failure Count"] == "0" and float(total["95%"]) < _TARGET_MILLISECONDS
    )


@contextmanager
def _two_sweeps(server: Server) -> Iterator[None]:
    with sync_playwright() as playwright:
        browser = launch_chromium(playwright)
        boards = [Dashboard(browser.new_page(), server.address) for _ in range(2)]
        for years, board in enumerate(boards, 199):
            given = scenario(
                "sveir", {"kind": "pulse", "coverage": 0.05, "interval": 0.25}, years=years
            )
            board.show(given, _LONG_SWEEP).press("Run the sweep")
            board.page.locator("progress[value]").wait_for()
        time.sleep(2)
        yield
        running = sum(board.page.locator("progress[value]").count() for board in boards)
        print(f"    sweeps still running at the end: {running}")
        for board in boards:
            if board.page.locator("progress").count():
                board.press("Cancel")
        time.sleep(2)


@contextmanager
def _heaviest_scenario(server: Server) -> Iterator[None]:
    """Asked for again whenever it is answered, or refused at its deadline."""
    is_over, statuses = threading.Event(), Counter[int]()
    pulses = [{"kind": "pulse", "coverage": k / 40, "interval": 0.02} for k in range(1, 17)]

    def ask() -> None:
        while not is_over.is_set():
            disease = {"r0": 15 + statuses.total() / 100, "latent_days": 1, "infectious_days": 1}
            body = {"model": "sveir", "years": 200, "parameters": disease, "strategies": pulses}
            headers = {"Content-Type": "application/json"}
            request = Request(f"{server.address}/api/v1/run", json.dumps(body).encode(), headers)
            try:
                with urlopen(request) as reply:
                    reply.read()
                    statuses[reply.status] += 1
            except HTTPError as refusal:
                if b"one request may take" not in refusal.read():
                    raise
                statuses[refusal.code] += 1

    with ThreadPoolExecutor(1) as pool:
        asking = pool.submit(ask)
        try:
            yield
        finally:
            is_over.set()
        asking.result()
    print(f"    heavy requests, by status: {dict(statuses)}")


def _first_visit(server: Server) -> None:
    with sync_playwright() as playwright:
        page, finished = launch_chromium(playwright).new_page(), []
        page.on("requestfinished", lambda request: finished.append(request))
        page.goto(server.address)
        page.locator(".family h2 a").first.click()
        Dashboard(page, server.address).settle().chart("epidemic")
        sizes = [request.sizes() for request in finished if request.url.startswith("http")]
        total = sum(max(size["responseBodySize"], 0) for size in sizes)
        print(f"  First visit, home page and then a chart: {total / 1e6:.2f} MB")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        drafts = [four_strategies(family) for family in FAMILIES.values()]
        (folder / "drafts.json").write_text(json.dumps(drafts))
        with serving(VAXBOARD_CACHE_DIR=fresh_cache(folder)) as server:
            _first_visit(server)
            _crowd(server, folder, 100, _SECONDS)
            print("  With two sweeps and the heaviest scenario running:")
            with _heaviest_scenario(server), _two_sweeps(server):
                _crowd(server, folder, 100, _SECONDS)
            print("  More and more people, until the target is missed:")
            for people in range(20, 401, 20):
                if not _crowd(server, folder, people, 20):
                    break

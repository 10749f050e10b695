"""What the tests of faults share: work to interrupt, and the right answer to it."""

import psutil
from playwright.sync_api import expect

from app.display.formatting import cell
from models.analysis.compare import compare
from tests.helpers import constant, scenario

PLANE = "explore&y=strategies.0.newborn_coverage"


def start_a_sweep(board, rate):
    """One that takes a few seconds."""
    given = scenario("seirs", constant(rate), years=60 + rate)
    board.show(given, f"{PLANE}&x-points=101&y-points=101").press("Run the sweep")
    expect(board.page.locator("progress[value]")).to_be_visible()


def retry_the_sweep(board, rate):
    expect(board.panel("form")).to_contain_text("The work stopped")
    board.panel("form").get_by_role("button", name="Try again").click()
    expect(board.panel("form")).to_contain_text("Done.", timeout=60_000)
    assert board.scenario().strategies[0].rate == rate


def expect_the_right_table(board, rate):
    found = compare(scenario("seirs", constant(rate), years=5))
    doses = found.doses(found.entries[1]) * found.people
    expect(board.table).to_contain_text(cell(doses, "whole", 3))


def children(server):
    return psutil.Process(server.process.pid).children()

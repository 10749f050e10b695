"""One server, with things going wrong under an open page."""

import re
import sqlite3
from functools import partial

import psutil
import pytest
from playwright.sync_api import expect

from models import links
from tests.browser.outages import (
    children,
    expect_the_right_table,
    finish_a_smaller_sweep,
    retry_the_sweep,
    show_the_longest_sweep,
    start_a_sweep,
)
from tests.helpers import constant, scenario
from tests.serving import free_port, fresh_cache, serving, wait_for

SCENARIO = scenario("seirs", constant(0.1), years=5)


def jobs(server):
    return [job for worker in children(server) for job in worker.children()]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return fresh_cache(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="module")
def own_server(browser, folder):
    with serving(VAXBOARD_CACHE_DIR=folder) as running:
        yield running


def test_a_killed_job_can_be_tried_again(board, own_server):
    start_a_sweep(board.at(own_server.address), 0.11)
    for job in jobs(own_server):
        job.kill()
    retry_the_sweep(board, 0.11)


def until(board, condition):
    """The page's routes are only handled while Playwright is waiting."""
    return wait_for(lambda: board.page.wait_for_timeout(20) or condition(), 30)


@pytest.mark.parametrize("is_replaced", [False, True])
def test_a_job_is_ended_though_it_was_unwanted_before_the_page_heard_of_it(
    board, own_server, is_replaced
):
    held = []

    def hold_the_news_of_the_first_job(route):
        if held or "workspace.outcome" not in route.request.post_data:
            return route.continue_()
        return held.append(partial(route.fulfill, response=route.fetch()))

    show_the_longest_sweep(board.at(own_server.address), 0.16)
    board.page.route(re.compile("_dash-update-component"), hold_the_news_of_the_first_job)
    board.press("Run the sweep")
    until(board, lambda: held)
    (first,) = jobs(own_server)
    if is_replaced:
        board.enter("x-points", "200")
    else:
        board.press("Cancel")
    board.settle().page.wait_for_timeout(1000)
    held[0]()
    until(board, lambda: not first.is_running())
    if is_replaced:
        finish_a_smaller_sweep(board)
    board.page.unroute_all(behavior="wait")


def test_a_quiet_job_that_replaced_another_is_not_called_stopped(board, own_server):
    start_a_sweep(board.at(own_server.address), 0.17)
    (first,) = jobs(own_server)
    board.enter("x-points", "200")
    (second,) = until(board, lambda: set(jobs(own_server)) - {first})
    expect(board.panel("form")).to_contain_text("Working…")
    second.suspend()
    board.page.wait_for_timeout(4500)
    assert "Working…" in board.panel("form").text_content()
    second.resume()
    finish_a_smaller_sweep(board)


def test_going_back_to_a_finished_sweep_ends_the_job(board, own_server):
    start_a_sweep(board.at(own_server.address), 0.18)
    finish_a_smaller_sweep(board)
    board.enter("x-points", "200")
    expect(board.panel("form")).to_contain_text("Working…")
    board.enter("x-points", "2")
    expect(board.panel("form")).to_contain_text("Done.")
    until(board, lambda: not jobs(own_server))


def test_a_finished_job_is_not_called_stopped_while_its_result_is_slow_to_come(board):
    held, outcomes = [], []

    def hold_what_follows_the_outcome(route):
        if outcomes and not held and route.request.url.endswith("show"):
            return held.append(route)
        response = route.fetch()
        outcomes.extend(re.findall(r'"outcome":', response.text()))
        return route.fulfill(response=response)

    board.page.route(re.compile("_dash-update-component|show$"), hold_what_follows_the_outcome)
    link = links.encode(scenario("seirs", constant(0.13), years=5))
    board.page.goto(f"{board.address}/seirs#view=explore&s={link}")
    until(board, lambda: held)
    board.page.wait_for_timeout(3500)
    assert "The work stopped" not in board.panel("form").text_content()
    held[0].continue_()
    expect(board.panel("form")).to_contain_text("Done.")
    board.page.unroute_all(behavior="wait")


def test_killed_web_processes_are_replaced(board, own_server):
    board.at(own_server.address).show(SCENARIO)
    for worker in children(own_server):
        worker.kill()
    board.type("strategies.0.rate", "0.21")
    expect_the_right_table(board, 0.21)
    board.forgive_failed_requests()


def test_a_cache_that_is_corrupted_and_then_refuses_writes(board, own_server, folder):
    board.at(own_server.address).show(SCENARIO)
    entries = list((folder / "results").rglob("*.val"))
    assert entries
    for entry in entries:
        content = bytearray(entry.read_bytes())
        content[len(content) // 2] ^= 0xFF
        entry.write_bytes(content)
    expect_the_right_table(board.show(SCENARIO), 0.1)

    # Permissions do not stop root, but a held lock stops any writer.
    database = sqlite3.connect(folder / "results" / "cache.db", isolation_level=None)
    database.execute("BEGIN IMMEDIATE")
    board.type("strategies.0.rate", "0.22")
    expect_the_right_table(board, 0.22)
    database.close()
    assert "could not be written" in own_server.log.read_text()


def test_a_clean_stop_during_a_job_and_a_restart_under_the_open_page(board, folder):
    port = free_port()
    with serving(port=port, VAXBOARD_CACHE_DIR=folder) as first:
        start_a_sweep(board.at(first.address), 0.12)
        family = [*children(first), *jobs(first)]
        first.process.terminate()
        assert first.process.wait(30) == 0
        assert psutil.wait_procs(family, 5)[1] == []
        assert "Traceback" not in first.log.read_text()
    board.type("parameters.r0", "3")
    expect(board.page.locator(".banner")).to_contain_text("Your scenario is kept")
    with serving(port=port, VAXBOARD_CACHE_DIR=folder):
        board.settle()
        finish_a_smaller_sweep(board)
        assert board.scenario().parameters.r0 == 3
    board.forgive_failed_requests()

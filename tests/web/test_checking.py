"""The page's second question: how firm is this?"""

import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from flask import Flask

from app.runtime.cache import ResultCache
from app.runtime.request_limits import RequestLimits
from app.runtime.settings import Settings
from app.server import checking
from models import links
from models.numerics.workers import on_all_cores
from tests.cases import influenza
from tests.helpers import answer


@pytest.fixture
def cache(monkeypatch):
    store, cache = {}, ResultCache(Flask(__name__), Settings())
    monkeypatch.setattr(cache, "get", lambda key, default=None: store.get(key, default))
    monkeypatch.setattr(cache, "set", store.__setitem__)
    monkeypatch.setattr(checking, "SLICE_SECONDS", 0)
    return cache


@pytest.fixture
def patience():
    return RequestLimits(Settings())


@pytest.fixture
def checked(cache, patience):
    return checking.Checker(cache, patience)


def test_slices_add_up_to_the_answer_given_at_once(checked):
    asked = {"link": links.encode(influenza())}
    replies = [checked(asked) for _ in range(43)]
    assert replies[:20] == [{"isUnfinished": True}] * 20
    reply = answer({"model": "seirs", "draft": influenza().document()}, on_all_cores)
    at_once = {panel["key"]: panel for panel in reply["panels"]}
    assert all(at_once["verdict"][k] == replies[-1]["verdict"][k] for k in ("headline", "figures"))
    assert replies[-1]["table"]["rows"] == at_once["robustness"]["rows"]


def test_without_a_store_the_work_is_not_cut_short(cache, checked, monkeypatch):
    monkeypatch.setattr(cache, "set", lambda key, value: False)
    assert "checks" in checked({"link": links.encode(influenza())})["verdict"]["firmness"]


@pytest.mark.parametrize("asked", [None, {}, {"link": 3}, {"link": "cut"}])
def test_a_bad_question_is_refused(checked, asked):
    assert checked(asked)["failure"] != "The server could not compute this."


def test_while_sliders_move_only_those_who_have_stopped_are_served(checked, patience, monkeypatch):
    monkeypatch.setattr(checking, "QUIET_SECONDS", 600)
    asked = {"link": links.encode(influenza())}
    with patience():
        pass
    assert checked(asked | {"rested": 0.4}) == {"isBusy": True}
    assert checked(asked | {"rested": 7}) == {"isUnfinished": True}


def test_checks_take_one_thread_of_each_kind(checked, cache, monkeypatch):
    begun, release, look_up = threading.Event(), threading.Event(), cache.get

    def stuck_once(*arguments):
        if not begun.is_set():
            begun.set()
            assert release.wait(30)
        return look_up(*arguments)

    monkeypatch.setattr(cache, "get", stuck_once)
    asked = {"link": links.encode(influenza()), "rested": 60}
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(checked, asked)
        assert begun.wait(30)
        others = checked(asked), checked(asked | {"is_second_look": True})
        release.set()
    assert others == ({"isBusy": True}, {"isUnfinished": True})
    assert first.result() == checked(asked) == {"isUnfinished": True}


def test_a_check_that_gets_no_turn_is_asked_again(checked, monkeypatch):
    monkeypatch.setattr("models.numerics.deadline.HEAVY_SECONDS", -1)
    monkeypatch.setattr("app.runtime.request_limits.MOST_HEAVY", 0)
    assert checked({"link": links.encode(influenza())}) == {"isBusy": True}

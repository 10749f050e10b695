"""The page's second question: how firm is this?"""

import pytest
from flask import Flask

from app.runtime.cache import ResultCache
from app.runtime.settings import Settings
from app.server import checking
from app.server.answers import answer
from models import links
from models.numerics.workers import on_all_cores
from tests.cases import influenza


@pytest.fixture
def cache(monkeypatch):
    store, cache = {}, ResultCache(Flask(__name__), Settings())
    monkeypatch.setattr(cache, "get", lambda key, default=None: store.get(key, default))
    monkeypatch.setattr(cache, "set", store.__setitem__)
    monkeypatch.setattr(checking, "SLICE_SECONDS", 0)
    return cache


def test_slices_add_up_to_the_answer_given_at_once(cache):
    asked = {"link": links.encode(influenza())}
    replies = [checking.checked(asked, cache) for _ in range(40)]
    assert replies[:20] == [{"isUnfinished": True}] * 20
    reply = answer({"model": "seirs", "draft": influenza().document()}, on_all_cores)
    at_once = {panel["key"]: panel for panel in reply["panels"]}
    assert at_once["verdict"]["headline"].endswith(replies[-1]["sentence"])
    assert replies[-1]["table"]["rows"] == at_once["robustness"]["rows"]


def test_without_a_store_the_work_is_not_cut_short(cache, monkeypatch):
    monkeypatch.setattr(cache, "set", lambda key, value: False)
    assert "fragile" in checking.checked({"link": links.encode(influenza())}, cache)["sentence"]


@pytest.mark.parametrize("asked", [None, {}, {"link": 3}, {"link": "cut"}])
def test_a_bad_question_is_refused(cache, asked):
    assert checking.checked(asked, cache)["failure"] != "The server could not compute this."


def test_a_sliders_request_makes_one_run_a_strategy():
    made = []

    def mapper(function, calls):
        made.extend(calls)
        return on_all_cores(function, calls)

    reply = answer({"model": "seirs", "draft": influenza().document()}, mapper, checks_later=True)
    assert len(made) == 3
    assert [p["key"] for p in reply["panels"] if p["awaitsChecks"]] == ["verdict", "robustness"]

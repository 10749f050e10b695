"""One visitor's heavy work holds up nobody else, and ends at its deadline."""

import os
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack

import numpy as np
import pytest
from flask import Flask

from app.runtime import request_limits as module
from app.runtime.cache import ResultCache
from app.runtime.request_limits import MOST_HEAVY, RequestLimits, ServerBusy
from app.runtime.settings import Settings
from app.views.screen import Screen
from models import InputError, chance, compare, load
from models.numerics import deadline
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES
from models.seirs import opening
from models.seirs.batch import Batch
from models.seirs.solver import TIME
from models.seirs.strategies import NO_VACCINATION
from tests.helpers import constant, scenario


def test_one_screens_comparison_does_not_wait_for_anothers():
    begun, release = threading.Event(), threading.Event()

    def stuck(function, calls):
        begun.set()
        assert release.wait(30)
        return on_all_cores(function, calls)

    given = scenario("seirs", years=1)
    with ThreadPoolExecutor(2) as pool:
        slow = pool.submit(lambda: Screen(given, stuck).comparison)
        assert begun.wait(30)
        try:
            assert pool.submit(lambda: Screen(given, on_all_cores).comparison).result(20).entries
        finally:
            release.set()
        assert slow.result().entries


@pytest.fixture
def halted(monkeypatch):
    """Kernels find the flag raised, as if the time ran out just after they began."""
    monkeypatch.setattr(deadline, "_NEVER", np.ones(1))


def test_every_long_kernel_gives_up_when_told(halted):
    batch = Batch.of([(scenario("seirs").parameters, NO_VACCINATION.schedule(), 75.0)])
    batch.integrate()
    assert not batch.progress[TIME].any()
    for model in ("sveir", "seir-delay", "ages"):
        with pytest.raises(InputError, match="too abruptly"):
            compare({"model": model, "parameters": {"r0": 4.321}})
    assert not chance("/seirs#preset=school", 5).options[0].infections.any()


def test_a_deadline_interrupts_a_kernel_on_another_thread():
    """Left alone, each of these runs takes a million steps."""
    stiff = scenario("seirs", years=200, latent_days=0.5, infectious_days=0.5).parameters
    batches = [Batch.of([(stiff, NO_VACCINATION.schedule(), 20_000.0)]) for _ in range(2)]
    with pytest.raises(deadline.Overdue), deadline.within(0.3):
        on_all_cores(Batch.integrate, [(batch,) for batch in batches])
    assert max(batch.progress[TIME].max() for batch in batches) < 20_000


@pytest.fixture
def patience(monkeypatch, tmp_path):
    monkeypatch.setenv("VAXBOARD_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(module, "core_count", lambda: 2)
    return RequestLimits(Settings(request_seconds=0.4))


def test_heavy_work_takes_turns_on_all_cores_but_one(patience, monkeypatch):
    def work():
        with patience(), deadline.computing():
            return "done"

    with ExitStack() as heavy, ThreadPoolExecutor(1) as pool:
        monkeypatch.setattr(deadline, "HEAVY_SECONDS", -1)
        heavy.enter_context(deadline.within(60, lambda check: patience._turn("other", check)))
        heavy.enter_context(deadline.computing())
        with pytest.raises(ServerBusy):
            pool.submit(work).result()
        monkeypatch.setattr(deadline, "HEAVY_SECONDS", 60)
        assert pool.submit(work).result() == "done"


def test_a_request_that_waits_only_for_itself_is_too_long_and_not_turned_away(
    patience, monkeypatch
):
    monkeypatch.setattr(deadline, "HEAVY_SECONDS", -1)
    with (
        pytest.raises(InputError, match="one request may take"),
        patience(),
        deadline.computing(),
        deadline.computing(),
    ):
        pass


def test_matrix_work_is_given_up_at_the_deadline_too():
    with pytest.raises(deadline.Overdue), deadline.within(0):
        compare({"model": "discrete"})


@pytest.mark.skipif(not hasattr(os, "nice"), reason="There is no niceness here")
def test_a_check_that_holds_a_run_in_is_not_slowed_for_the_request_that_needs_it(monkeypatch):
    patience, cache = RequestLimits(Settings()), ResultCache(Flask(__name__), Settings())
    is_held, is_needed, run_in, seen = threading.Event(), threading.Event(), opening._run_in, []

    def watched(*arguments):
        is_held.set()
        assert is_needed.wait(60)
        with deadline.computing() as halt:
            left = run_in(*arguments)
            seen.append((halt[0], os.nice(0)))
        return left

    def disease_after_run_in(r0):
        parameters = load(
            {"model": "seirs", "parameters": {"r0": r0}, "run_in_years": 30}
        ).parameters
        return opening._shared_run_in(parameters, 1e-6).tolist()

    def check():
        with patience(can_wait=True):
            return cache(disease_after_run_in, [(3.21,)])[0]

    monkeypatch.setattr(opening, "_run_in", watched)
    monkeypatch.setattr(cache, "get", lambda key, default: default)
    with ThreadPoolExecutor(1) as pool:
        checking = pool.submit(check)
        assert is_held.wait(60)
        with patience():
            is_needed.set()
            assert disease_after_run_in(3.21) == checking.result()
    assert seen == [(0, os.nice(0))]


def test_heavy_requests_cannot_take_every_thread(patience, monkeypatch):
    monkeypatch.setattr(deadline, "HEAVY_SECONDS", -1)
    with pytest.raises(ServerBusy), ExitStack() as requests:  # noqa: PT012
        for _ in range(MOST_HEAVY + 1):
            requests.enter_context(patience())
            with deadline.computing():
                pass


@pytest.mark.parametrize("run_in", [0, 30])
def test_strategies_side_by_side_give_what_each_gives_alone(run_in):
    rates = [constant(rate / 20, 0.25) for rate in range(9)]
    given = load({"model": "seirs", "strategies": rates, "run_in_years": run_in})
    entries = compare(given).entries
    assert len({entry.run.chaotic for entry in entries}) == 2 or run_in
    for entry in entries:
        alone = FAMILIES["seirs"].run(given.parameters, entry.strategy, given.years)
        assert alone.estimates == entry.run.estimates
        assert (
            alone.trajectory.series["infectious"] == entry.run.trajectory.series["infectious"]
        ).all()

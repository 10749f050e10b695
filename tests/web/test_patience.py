"""One visitor's heavy work holds up nobody else, and ends at its deadline."""

import multiprocessing
import os
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import ExitStack, nullcontext
from uuid import uuid4

import numpy as np
import pytest
from flask import Flask

from app.runtime import patience as module
from app.runtime import priority
from app.runtime.cache import ResultCache
from app.runtime.patience import MOST_HEAVY, Patience
from app.runtime.settings import Settings
from app.views.screen import Screen
from models import InputError, chance, compare, load
from models.numerics import deadline
from models.numerics.workers import apart, on_all_cores
from models.registry import FAMILIES
from models.seirs.batch import Batch
from models.seirs.solver import TIME
from models.seirs.strategies import NO_VACCINATION
from tests.helpers import constant, scenario
from tests.serving import wait_for

ON_LINUX = pytest.mark.skipif(sys.platform != "linux", reason="Only it has a priority for a thread")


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
    return Patience(Settings(request_seconds=0.4))


def test_heavy_work_takes_turns_on_all_cores_but_one(patience, monkeypatch):
    def work():
        with patience(), deadline.computing():
            return "done"

    with ExitStack() as heavy, ThreadPoolExecutor(1) as pool:
        monkeypatch.setattr(deadline, "HEAVY_SECONDS", -1)
        heavy.enter_context(deadline.within(60, lambda check: patience._turn("other", check)))
        heavy.enter_context(deadline.computing())
        with pytest.raises(InputError, match="one request may take"):
            pool.submit(work).result()
        monkeypatch.setattr(deadline, "HEAVY_SECONDS", 60)
        assert pool.submit(work).result() == "done"


@ON_LINUX
def test_only_processor_time_makes_a_request_heavy(monkeypatch):
    monkeypatch.setattr(deadline, "HEAVY_SECONDS", 0.05)
    turns = []

    @deadline.computing()
    def piece(work):
        work()
        return turns

    with deadline.within(60, lambda check: nullcontext(turns.append(1))):
        piece(lambda: time.sleep(0.5))
        assert not piece(int)
        assert wait_for(lambda: piece(lambda: sum(range(10**7))))


@pytest.mark.parametrize("is_crowded", [False, True])
def test_in_a_crowd_a_request_starts_no_more_threads(is_crowded):
    with deadline.within(60, give_way=deadline.GiveWay(int, lambda: is_crowded)):
        threads = on_all_cores(threading.get_ident, [(), ()])
    assert (set(threads) == {threading.get_ident()}) == is_crowded


def test_matrix_work_is_given_up_at_the_deadline_too():
    with pytest.raises(deadline.Overdue), deadline.within(0):
        compare({"model": "discrete"})


@ON_LINUX
def test_a_long_kernel_gives_way_but_never_the_requests_own_thread(monkeypatch):
    monkeypatch.setattr(deadline, "URGENT_SECONDS", 0.01)
    lowered = []

    def kernel():
        with deadline.computing():
            wait_for(lambda: sum(range(10**6)) and lowered, 10)
        return threading.get_native_id()

    with deadline.within(60, give_way=deadline.GiveWay(lowered.append, bool)), deadline.computing():
        helper = apart(kernel)
    assert set(lowered) == {helper}


@ON_LINUX
@pytest.mark.parametrize(("can_wait", "niceness"), [(True, 10), (True, 0), (False, 10)])
def test_work_that_can_wait_has_a_lower_priority_than_its_request(can_wait, niceness):
    @deadline.computing()
    def niceness_here(_):
        return os.nice(0)

    usual, cache = niceness_here(0), ResultCache(Flask(__name__), Settings())
    with Patience(Settings(job_niceness=niceness))(can_wait):
        assert cache(niceness_here, [(uuid4().hex,)]) == [max(niceness * can_wait, usual)]
    assert niceness_here(0) == usual


@pytest.mark.skipif(not hasattr(os, "fork"), reason="A spawned job sees no sliders")
def test_a_job_pauses_for_a_slider_in_another_process(patience, monkeypatch):
    monkeypatch.setattr(priority, "core_count", lambda: 2)
    monkeypatch.setattr(priority, "_SLIDER_SECONDS", 600)
    monkeypatch.setattr(deadline, "LONGEST_PAUSE_SECONDS", 600)
    forking = multiprocessing.get_context("fork")
    has_begun, has_computed = forking.Event(), forking.Event()

    def job():
        with patience.for_a_job():
            wait_for(lambda: deadline._allowance.get().halt[0] < 0)
            has_begun.set()
            with deadline.computing():
                has_computed.set()

    with patience.sliders.one_more():
        (process := forking.Process(target=job)).start()
        assert has_begun.wait(30)
        assert not has_computed.wait(0.3)
    assert has_computed.wait(30)
    process.join()


@pytest.mark.skipif(os.name != "posix", reason="A kernel cannot sleep here")
def test_a_kernel_pauses_where_it_is_and_then_gives_the_same_result(monkeypatch):
    monkeypatch.setattr(deadline, "_NEVER", halt := np.zeros(1))
    run = [(scenario("seirs").parameters, NO_VACCINATION.schedule(), 5.0)]
    straight, paused = Batch.of(run), Batch.of(run)
    straight.integrate()
    with ThreadPoolExecutor(1) as pool:
        halt[0] = -1
        running = pool.submit(paused.integrate)
        was_held = bool(wait([running], 0.3).not_done)
        halt[0] = 0
    assert was_held
    assert (paused.state == straight.state).all()


def test_long_work_goes_on_under_sliders_that_never_stop(monkeypatch):
    monkeypatch.setattr(deadline, "LONGEST_PAUSE_SECONDS", 0.2)
    with deadline.within(60, give_way=deadline.GiveWay(int, lambda: True), can_wait=True):
        wait_for(lambda: deadline._allowance.get().halt[0] < 0)
        assert compare({"model": "seirs", "years": 1}).entries


def test_heavy_requests_cannot_take_every_thread(patience, monkeypatch):
    monkeypatch.setattr(deadline, "HEAVY_SECONDS", -1)
    with pytest.raises(InputError, match="busy with other long"), ExitStack() as requests:  # noqa: PT012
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

"""Long jobs, as processes of the server's own."""

import os
import socket
import threading
from functools import partial

import psutil
import pytest

from app.jobs import fork_server as forking
from app.jobs.cluster import CeleryJobs
from app.jobs.work import MOST_WAITING
from app.runtime.cache import DiskBackend
from app.runtime.dash_private import CALLBACK_ROUTE
from app.runtime.redis_store import connect
from app.runtime.settings import Settings
from app.server.site import create_app
from benchmarks._traffic import SHOW, page_body
from tests.helpers import constant, job_call, scenario
from tests.serving import free_port, running, wait_for

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="Jobs are not forked here")

DRAFT = scenario("seirs", constant(0.1), years=2).document()
SWEEP = page_body(DRAFT, view="explore", options={"run": "sweep", "x-points": "3"})


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("VAXBOARD_CACHE_DIR", str(tmp_path))


def ask_for_the_sweep(server):
    return server.test_client().post(CALLBACK_ROUTE, json=job_call(SWEEP)).json


def refusal(server):
    return ask_for_the_sweep(server)["response"]["workspace"]["outcome"]["failure"]


def run_the_sweep(server):
    assert "job" in ask_for_the_sweep(server)
    wait_for(lambda: b'"is_finished":true' in server.test_client().post(SHOW, json=SWEEP).data)


def test_a_job_neither_waits_for_a_request_nor_inherits_its_lock(monkeypatch):
    is_writing, may_finish, lock = threading.Event(), threading.Event(), threading.Lock()
    write = DiskBackend.set

    def write_slowly(self, *arguments, **options):
        with lock:
            if threading.current_thread().name == "visitor":
                is_writing.set()
                may_finish.wait(120)
        return write(self, *arguments, **options)

    monkeypatch.setattr(DiskBackend, "set", write_slowly)
    server = create_app(Settings(job_niceness=0))  # Or other tests would starve the job.
    visit = partial(server.test_client().post, "/api/v1/run", json=DRAFT)
    visitor = threading.Thread(target=visit, name="visitor", daemon=True)
    visitor.start()
    assert is_writing.wait(60)
    monkeypatch.setattr(DiskBackend, "set", write)  # Here; the jobs keep the one with the lock.
    run_the_sweep(server)
    assert lock.locked()
    may_finish.set()
    visitor.join()


def test_a_killed_fork_server_is_reported():
    before = set(psutil.Process().children())
    server = create_app(Settings())
    (fork_server,) = set(psutil.Process().children()) - before
    fork_server.kill()
    fork_server.wait()
    assert "could not start" in refusal(server)


def test_a_descriptor_stays_open_until_the_fork_server_has_it(monkeypatch):
    server, send, sent = forking.ForkServer(lambda: None), socket.send_fds, []
    real_wait = forking.wait

    def note(line, message, descriptors):
        sent.extend(descriptors)
        return send(line, message, descriptors)

    def wait(lines):
        ready = real_wait(lines)
        os.fstat(sent.pop())
        return ready

    monkeypatch.setattr(socket, "send_fds", note)
    monkeypatch.setattr(forking, "wait", wait)
    assert server.start() != os.getpid()
    assert not sent


def test_cancelled_jobs_leave_the_queue_and_a_full_or_lost_one_is_reported(program):
    port = free_port()
    command = [program("redis-server"), "--bind", "127.0.0.1", "--port", port, "--save", ""]
    with running(command, "(Ready) to accept"):
        url = f"redis://127.0.0.1:{port}/0"
        server, redis = create_app(Settings(redis_url=url)), connect(url)
        for _ in range(MOST_WAITING):
            assert "job" in ask_for_the_sweep(server)
        assert "too many jobs" in refusal(server)
        manager = CeleryJobs(url, 0)
        for key in redis.keys("vaxboard:alive:*"):
            manager.terminate_job(key.decode().split(":")[-1])
        assert redis.llen("vaxboard-jobs") == 0
        assert "job" in ask_for_the_sweep(server)
    assert "cannot reach its queue" in refusal(server)


@pytest.mark.parametrize("niceness", [0, 7])
def test_a_job_gives_way_as_far_as_it_is_set_to(niceness, monkeypatch, tmp_path):
    write, noted, web_process = DiskBackend.set, tmp_path / "niceness", os.getpid()

    def note_niceness(self, *arguments, **options):
        if os.getpid() != web_process:
            noted.write_text(f"{os.nice(0)} {os.getsid(0)}")
        return write(self, *arguments, **options)

    monkeypatch.setattr(DiskBackend, "set", note_niceness)
    run_the_sweep(create_app(Settings(job_niceness=niceness)))
    # Under Linux's autogroups, niceness counts only within a session.
    assert noted.read_text() == f"{max(niceness, os.nice(0))} {os.getsid(0)}"

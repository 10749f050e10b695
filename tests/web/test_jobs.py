"""Long jobs, as processes of the server's own."""

import os
import threading
import time

import pytest

from app.runtime.cache import DiskBackend
from app.runtime.settings import Settings
from app.server.site import create_app
from benchmarks._traffic import CALLBACK, callback_body
from tests.helpers import constant, scenario
from tests.serving import wait_for

pytestmark = pytest.mark.skipif(not hasattr(os, "fork"), reason="Jobs are not forked here")

DRAFT = scenario("seirs", constant(0.1), years=2).document()
SWEEP = callback_body(DRAFT, view="explore", options={"run": "sweep", "x-points": "3"})


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("VAXBOARD_CACHE_DIR", str(tmp_path))


def run_the_sweep(server):
    job = {
        "output": "workspace.outcome",
        "outputs": {"id": "workspace", "property": "outcome"},
        "inputs": [SWEEP["inputs"][0] | {"property": "job"}],
    }
    assert "job" in server.test_client().post(CALLBACK, json=job).json
    wait_for(lambda: b'"is_finished":true' in server.test_client().post(CALLBACK, json=SWEEP).data)


def test_a_job_does_not_inherit_the_lock_of_a_request_that_is_writing(monkeypatch):
    server, is_writing, write = create_app(Settings()), threading.Event(), DiskBackend.set

    def write_slowly(self, *arguments, **options):
        if not is_writing.is_set():
            with self._store.transact():
                is_writing.set()
                time.sleep(0.5)
        return write(self, *arguments, **options)

    monkeypatch.setattr(DiskBackend, "set", write_slowly)
    visitor = threading.Thread(
        target=lambda: server.test_client().post("/api/v1/run", json=DRAFT), daemon=True
    )
    visitor.start()
    assert is_writing.wait(60)
    run_the_sweep(server)
    visitor.join()


@pytest.mark.parametrize("niceness", [0, 7])
def test_a_job_gives_way_as_far_as_it_is_set_to(niceness, monkeypatch, tmp_path):
    write, noted, web_process = DiskBackend.set, tmp_path / "niceness", os.getpid()

    def note_niceness(self, *arguments, **options):
        if os.getpid() != web_process:
            noted.write_text(str(os.nice(0)))
        return write(self, *arguments, **options)

    monkeypatch.setattr(DiskBackend, "set", note_niceness)
    run_the_sweep(create_app(Settings(job_niceness=niceness)))
    assert int(noted.read_text()) == max(niceness, os.nice(0))

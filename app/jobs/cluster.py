"""Jobs on Celery workers, for many servers behind one address."""

import threading
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from celery import Celery, current_task
from dash import CeleryManager
from redis import RedisError

from app.jobs.work import MOST_WAITING, let_sliders_go_first
from app.runtime.dash_private import progress_key
from app.runtime.redis_store import connect

_QUEUED_SECONDS = 300
_HEARTBEAT_SECONDS = 1
_SILENT_SECONDS = 6
_QUEUE = "vaxboard-jobs"


class CeleryJobs(CeleryManager):
    """Celery calls a lost job pending for ever, so here a job lives only while its key does."""

    def __init__(self, url: str, niceness: int) -> None:
        celery = Celery("vaxboard", broker=url, backend=url)
        timeouts = {"socket_timeout": 2, "socket_connect_timeout": 2}
        celery.conf.update(
            task_default_queue=_QUEUE,
            task_ignore_result=True,
            task_publish_retry=False,
            result_expires=600,
            result_backend_transport_options={"retry_policy": {"max_retries": 0}},
            broker_transport_options=timeouts,
            broker_connection_retry_on_startup=True,
            broker_connection_max_retries=None,
            worker_prefetch_multiplier=1,
            worker_hijack_root_logger=False,
            worker_cancel_long_running_tasks_on_connection_loss=False,
            **{f"redis_{name}": seconds for name, seconds in timeouts.items()},
        )
        self._redis, self._niceness = connect(url), niceness
        super().__init__(celery)  # type: ignore[no-untyped-call]

    def call_job_fn(self, key: str, job_fn: Any, args: Any, context: Any) -> str:
        if int(self._redis.execute_command("LLEN", _QUEUE)) >= MOST_WAITING:
            raise OverflowError("Too many jobs are waiting.")
        job = str(uuid.uuid4())
        self._redis.set(_life(job), 1, ex=_QUEUED_SECONDS)
        arguments = key, progress_key(self, key), args, context
        job_fn.apply_async(arguments, task_id=job, expires=_QUEUED_SECONDS)
        return job

    def job_running(self, job: str) -> bool:
        return bool(self._redis.exists(_life(job)))

    def terminate_job(self, job: str | None) -> None:
        if job and self._redis.delete(_life(job)):
            self.handle.control.terminate(job, signal="SIGKILL")

    @contextmanager
    def turn(self, while_waiting: Callable[[], None]) -> Iterator[None]:
        """Celery has done the waiting; what is left is to show that the job is alive."""
        key, is_over = _life(current_task.request.id), threading.Event()
        let_sliders_go_first(self._niceness)

        def beat() -> None:
            while not is_over.is_set():
                with suppress(RedisError):
                    self._redis.set(key, 1, ex=_SILENT_SECONDS)
                is_over.wait(_HEARTBEAT_SECONDS)

        threading.Thread(target=beat, daemon=True).start()
        try:
            yield
        finally:
            is_over.set()


def _life(job: str) -> str:
    return f"vaxboard:alive:{job}"

"""The Dash callbacks: what a page shows, how firm that is, and long work in the background."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import Any

from dash import Dash, Input, Output

from app.jobs.refusal import numbered
from app.jobs.work import Compute, LookUp
from app.lessons.files import Lesson
from app.runtime.cache import ResultCache
from app.runtime.request_limits import RequestLimits
from app.server.answers import answer
from app.server.checking import Checker
from app.server.uploads import erase_if_counted, uploaded
from app.views.data import KEPT_MINUTES
from app.views.screen import Job, Jobs
from models.inputs.problems import InputError

_POLL_MILLISECONDS = 200


def _answer(
    request: Any,
    cache: ResultCache,
    jobs: Callable[[ResultCache], Jobs],
    lessons: Mapping[str, Lesson],
) -> dict[str, Any]:
    options = request.get("options") if isinstance(request, dict) else None
    upload, token = None, ""
    if isinstance(request, dict) and request.get("revise"):
        cache = cache.expiring(60 * KEPT_MINUTES)  # It may be given what was read from a file.
    elif isinstance(options, dict) and (
        request.get("view") == "data" or request.get("download") == "report"
    ):
        token = str(options.get("data-upload", ""))[:64]
        upload, cache = uploaded(cache, token)
    elif isinstance(request, dict) and request.get("in_sight"):
        cache = cache.in_passing()
    services = {"jobs": jobs(cache), "look_up": LookUp(cache), "upload": upload}
    is_handed_over = isinstance(request, dict) and request.get("download") in ("report", "workbook")
    reply = answer(
        request,
        cache,
        lessons,
        lambda token: uploaded(cache, token)[0],
        checks_later=not is_handed_over,
        **services,
    )
    if upload and request.get("view") == "data" and "panels" in reply:
        # Past its time, the request would not read the file, so nothing has been counted.
        with suppress(InputError):
            erase_if_counted(cache, token, request["options"])
    return reply


def register(
    site: Dash,
    cache: ResultCache,
    patience: RequestLimits,
    lessons: Mapping[str, Lesson],
    background: tuple[Any, Any] | None,
) -> None:
    checker = Checker(cache, patience)

    @site.callback(
        Output("workspace", "response"), Input("workspace", "request"), prevent_initial_call=True
    )
    def respond(request: Any) -> dict[str, Any]:
        try:
            with patience():
                return _answer(request, cache, LookUp, lessons)
        except InputError as error:
            return {"problems": [{"paths": [], "message": str(error)}]}

    @site.callback(
        Output("workspace", "checked"), Input("workspace", "check"), prevent_initial_call=True
    )
    def check(request: Any) -> dict[str, Any]:
        return checker(request)

    work = Output("workspace", "outcome"), Input("workspace", "job")
    if background is None:
        unavailable = {"failure": "This server has no writable folder, which long work needs."}
        site.callback(*work, prevent_initial_call=True)(lambda job: numbered(job) | unavailable)
        return
    manager, turn = background

    @site.callback(
        *work,
        background=True,
        manager=manager,
        interval=_POLL_MILLISECONDS,
        progress=[Output("workspace", "progress")],
        cancel=[Input("workspace", "cancel")],
        prevent_initial_call=True,
    )
    def compute(set_progress: Callable[[Any], None], request: Any) -> dict[str, Any]:
        refusals = []

        def run(
            store: ResultCache, function: Callable[..., Any], arguments: tuple[Any, ...]
        ) -> Job:
            try:
                return Compute(store, lambda state: set_progress([state]), turn)(
                    function, arguments
                )
            except InputError as error:
                refusals.append({"failure": str(error)})
                raise

        # The view knows which work it needs. Its panels are dropped: the page asks for them afresh.
        reply = _answer(request, cache, lambda store: partial(run, store), lessons)
        faults = {key: reply[key] for key in ("failure", "problems") if key in reply}
        return numbered(request) | next(iter(refusals), faults)

"""The Dash callback that does long work in the background."""

from collections.abc import Callable
from functools import partial
from typing import Any

from dash import Dash, Input, Output

from app.jobs.refusal import numbered
from app.jobs.work import Compute
from app.runtime.cache import ResultCache
from app.server.asking import reply_from
from app.server.routes import OPERATIONS, Desk
from app.views.screen import Job
from models.inputs.problems import InputError

_POLL_MILLISECONDS = 200


def register(site: Dash, desk: Desk, background: tuple[Any, Any] | None) -> None:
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
        reply = reply_from(
            lambda: desk(OPERATIONS["show"], request, lambda store: partial(run, store))
        )
        faults = {key: reply[key] for key in ("failure", "problems") if key in reply}
        return numbered(request) | next(iter(refusals), faults)

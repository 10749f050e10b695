"""A route for each thing that a page asks of the server."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from flask import Blueprint, Response, abort, request
from plotly.io.json import to_json_plotly  # type: ignore[import-untyped]
from pydantic import BaseModel

from app.display.addresses import FOLDER_PATH, PAGE_PATH
from app.jobs.work import LookUp
from app.lessons.files import Lesson
from app.runtime.cache import ResultCache
from app.runtime.data_folder import DataFolder
from app.runtime.request_limits import RequestLimits
from app.server.asking import Page, Reply, Services, reply_from
from app.server.checking import Checker
from app.server.exporting import Address, Downloading, download, draw_code
from app.server.opening import Opening, open_scenario
from app.server.revising import Deriving, Revising, derive, revise
from app.server.showing import Showing, show
from app.server.uploads import counts_upload, erase_if_counted, uploaded
from app.server.versions import TwoVersions, set_side_by_side
from app.views.data import KEPT_MINUTES
from app.views.screen import Jobs
from models.inputs.problems import InputError
from models.inputs.validation import validate


class Operation(NamedTuple):
    question: type[BaseModel]
    answer: Callable[[Any, Services], Reply]


OPERATIONS = {
    "open": Operation(Opening, open_scenario),
    "show": Operation(Showing, show),
    "revise": Operation(Revising, revise),
    "derive": Operation(Deriving, derive),
    "download": Operation(Downloading, download),
    "qr": Operation(Address, draw_code),
    "versions": Operation(TwoVersions, set_side_by_side),
}


@dataclass(frozen=True)
class Desk:
    """Carries an operation out with what this server has."""

    cache: ResultCache
    lessons: Mapping[str, Lesson]
    folder: DataFolder

    def __call__(
        self, operation: Operation, body: Any, jobs: Callable[[ResultCache], Jobs] = LookUp
    ) -> Reply:
        """`lost` names the uploads that were wanted and gone, for the page to send again."""
        asked, lost = validate(operation.question, body), list[str]()
        is_handed_over = isinstance(asked, Downloading) and asked.download in (
            "report",
            "word",
            "plan",
            "workbook",
        )
        options = asked.options if isinstance(asked, Showing | Downloading) else {}
        token = options.get("data-upload", "")[:64]
        is_data = isinstance(asked, Page) and asked.view == "data"
        upload, cache = None, self.cache
        if token and (is_data or is_handed_over):
            upload, cache = counts_upload(cache, token, options)
            lost += [token] * (upload is None)
        elif isinstance(asked, Revising | Opening) or is_data:
            cache = cache.expiring(60 * KEPT_MINUTES)  # It may be given what was read from a file.
        elif isinstance(asked, Showing) and asked.in_sight:
            cache = cache.in_passing()

        def fetch(token: str) -> bytes | None:
            if (content := uploaded(cache, token)[0]) is None:
                lost.append(token)
            return content

        services = Services(
            cache,
            self.lessons,
            fetch,
            self.folder,
            jobs(cache),
            LookUp(cache),
            upload,
            not is_handed_over,
        )
        reply = reply_from(partial(operation.answer, asked, services))
        if upload and ("panels" in reply or "file" in reply):
            # Past its time, the request would not read the file, so nothing has been counted.
            with suppress(InputError):
                erase_if_counted(cache, token, options)
        return reply | ({"lost": lost} if lost else {})


def page_routes(desk: Desk, patience: RequestLimits) -> Blueprint:
    routes, checker = Blueprint("page", __name__), Checker(desk.cache, patience)

    def respond(operation: Operation) -> Response:
        body = _body()

        def in_time() -> Reply:
            with patience(visitor=_visitor()):
                return desk(operation, body)

        return _json(reply_from(in_time))

    for name, operation in OPERATIONS.items():
        routes.add_url_rule(
            f"{PAGE_PATH}/{name}", name, partial(respond, operation), methods=["POST"]
        )

    @routes.post(f"{PAGE_PATH}/check")
    def check() -> Response:
        return _json(checker(_body(), _visitor()))

    @routes.get(f"{FOLDER_PATH}/<key>")
    def offered_file(key: str) -> Response:
        return Response(desk.folder.content(key) or abort(404), mimetype="application/octet-stream")

    return routes


def _body() -> Any:
    try:
        return request.get_json()
    except RecursionError:
        abort(400)


def _visitor() -> str:
    """A page's random name for itself, so that its own sliders do not count as a busy room."""
    return request.headers.get("X-Visitor", "")[:32]


def _json(reply: Reply) -> Response:
    return Response(to_json_plotly(reply), mimetype="application/json")

"""The HTTP API."""

import json
from typing import Any

from flask import Blueprint, Response, request
from werkzeug.exceptions import RequestEntityTooLarge

from app.runtime.cache import ResultCache
from app.runtime.request_limits import RequestLimits, ServerBusy
from app.server.guards import body_within
from models.analysis.compare import compare
from models.inputs.document import MAX_SCENARIO_BYTES
from models.inputs.problems import InputError
from models.scenario import TOO_LARGE, read_scenario, scenario_schema

_RETRY_AFTER_SECONDS = 10


def api(cache: ResultCache, patience: RequestLimits) -> Blueprint:
    routes = Blueprint("api", __name__)

    @routes.get("/healthz")
    def health() -> Response:
        return _json({"status": "ok"})

    @routes.get("/api/v1/schema")
    def schema() -> Response:
        return _json(scenario_schema())

    @routes.route("/api/v1/run", methods=["GET", "POST"])
    def run() -> Response:
        if request.method != "POST":
            refusal = _json({"error": "POST a scenario to this address."}, 405)
            refusal.allow.add("POST")
            return refusal
        content = body_within(MAX_SCENARIO_BYTES)
        with patience():
            return _json(compare(read_scenario(content), cache).results())

    @routes.errorhandler(InputError)
    def bad_input(error: InputError) -> Response:
        problems = [{"fields": p.paths, "message": p.message} for p in error.problems]
        return _json({"error": str(error), "problems": problems}, 400)

    @routes.errorhandler(ServerBusy)
    def busy(error: ServerBusy) -> Response:
        refusal = _json({"error": str(error)}, 503)
        refusal.headers["Retry-After"] = str(_RETRY_AFTER_SECONDS)
        return refusal

    @routes.errorhandler(RequestEntityTooLarge)
    def too_large(error: RequestEntityTooLarge) -> Response:
        return _json({"error": TOO_LARGE}, 413)

    return routes


def _json(document: Any, status: int = 200) -> Response:
    return Response(json.dumps(document, allow_nan=False), status, mimetype="application/json")

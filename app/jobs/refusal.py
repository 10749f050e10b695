"""Telling the page that a job could not be started."""

from typing import Any

from flask import Response, after_this_request, jsonify

TOO_MANY = "The server has too many jobs waiting. Try again in a minute."


def numbered(request: Any) -> dict[str, Any]:
    """The start of a reply, by which the page knows what it answers."""
    return {"number": request.get("number") if isinstance(request, dict) else None}


def refuse(arguments: Any, reason: str) -> str:
    """In place of a job's id. Dash turns an exception into a reply that is retried for ever."""
    (request,) = arguments

    @after_this_request
    def as_the_outcome(_: Response) -> Response:
        outcome = numbered(request) | {"failure": reason}
        return jsonify(multi=True, response={"workspace": {"outcome": outcome}})

    return ""

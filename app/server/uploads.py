"""Surveillance files. Each is kept briefly, under a secret that only its page knows."""

import secrets

from flask import Blueprint, Response, jsonify

from app.display.addresses import UPLOAD_PATH
from app.runtime.cache import ResultCache
from app.server.guards import body_within
from models.surveillance.cells import MAX_UPLOAD_BYTES, TOO_LARGE


def uploaded(cache: ResultCache, token: str | None) -> bytes | None:
    return cache.get(f"upload-{token}") if token else None


def uploads(cache: ResultCache) -> Blueprint:
    routes = Blueprint("uploads", __name__)

    @routes.post(UPLOAD_PATH)
    def receive() -> Response | tuple[Response, int]:
        content = body_within(MAX_UPLOAD_BYTES)
        token = secrets.token_urlsafe(24)
        if not cache.set(f"upload-{token}", content):
            return jsonify(
                error="The server has nowhere to keep it just now. Try again shortly."
            ), 503
        return jsonify(token=token)

    @routes.errorhandler(413)
    def too_large(error: Exception) -> tuple[Response, int]:
        return jsonify(error=TOO_LARGE), 413

    return routes

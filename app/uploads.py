"""Surveillance files. Each is kept briefly, under a secret that only its page knows."""

import secrets

from flask import Blueprint, Response, jsonify, request

from app.cache import ResultCache
from models.surveillance.cells import MAX_UPLOAD_BYTES, TOO_LARGE

UPLOAD_PATH = "/uploads"


def uploaded(cache: ResultCache, token: str | None) -> bytes | None:
    return cache.get(f"upload-{token}") if token else None


def uploads(cache: ResultCache) -> Blueprint:
    routes = Blueprint("uploads", __name__)

    @routes.post(UPLOAD_PATH)
    def receive() -> Response | tuple[Response, int]:
        request.max_content_length = MAX_UPLOAD_BYTES + 1
        if (request.content_length or 0) > MAX_UPLOAD_BYTES or len(
            content := request.get_data()
        ) > MAX_UPLOAD_BYTES:
            return jsonify(error=TOO_LARGE), 413
        token = secrets.token_urlsafe(24)
        if not cache.set(f"upload-{token}", content):
            return jsonify(
                error="The server has nowhere to keep it just now. Try again shortly."
            ), 503
        return jsonify(token=token)

    return routes

"""Users' files. Each is kept briefly, under a secret that only its page knows."""

import hmac
import math
import secrets
import time
from collections.abc import Mapping
from typing import Any

from flask import Blueprint, Response, jsonify, request

from app.display.addresses import UPLOAD_PATH
from app.runtime.cache import ResultCache, cache_key
from app.server.guards import body_within
from app.views.data.upload import (
    KEPT_MINUTES,
    RECEIPT,
    Counted,
    answers_in,
    counts_for,
    read_upload,
)
from models.tables.cells import MAX_UPLOAD_BYTES, TOO_LARGE, tidy_grids


def uploaded(cache: ResultCache, token: str | None) -> tuple[bytes | None, ResultCache]:
    """The file, and a store for what is made from it, which must not outlast it."""
    content, expiry = (token and cache.get(f"upload-{token}")) or (None, 0)
    if (left := math.ceil(expiry - time.time())) <= 0:
        return None, cache.expiring(60 * KEPT_MINUTES)
    return content, cache.expiring(left)


def counts_upload(
    cache: ResultCache, token: str, options: Mapping[str, Any]
) -> tuple[bytes | None, ResultCache]:
    """As `uploaded`, but a list of cases that was counted in another way is gone."""
    content, store = uploaded(cache, token)
    if content and content.startswith(RECEIPT):
        counted = counts_for(content, store)
        return (content if counted and counted.answers == answers_in(options) else None), store
    return content, store


def erase_if_counted(cache: ResultCache, token: str, options: Mapping[str, Any]) -> None:
    """A list of cases may hold personal details, so only its counts are kept."""
    content, expiry = cache.get(f"upload-{token}") or (RECEIPT, 0)
    if content.startswith(RECEIPT):
        return
    answers = answers_in(options)
    reading = read_upload(content, answers, cache)
    if reading.is_line_list and reading.series:
        receipt = RECEIPT + secrets.token_bytes(24)
        counts_for(receipt, cache, Counted(answers, reading))
        cache.set(f"upload-{token}", (receipt, expiry))
        cache.set(cache_key(tidy_grids, (content,)), None)


def uploads(cache: ResultCache) -> Blueprint:
    routes = Blueprint("uploads", __name__)

    @routes.post(UPLOAD_PATH)
    def receive() -> Response | tuple[Response, int]:
        content = body_within(MAX_UPLOAD_BYTES)
        # With its salt again, a file gets its old secret, and no other file can take that one.
        salt = request.args.get("salt") or secrets.token_hex(16)
        token = hmac.new(salt.encode(), content, "sha256").hexdigest()[:40]
        if not cache.set(f"upload-{token}", (content, time.time() + 60 * KEPT_MINUTES)):
            return jsonify(
                error="The server has nowhere to keep it just now. Try again shortly."
            ), 503
        return jsonify(token=token)

    @routes.errorhandler(413)
    def too_large(error: Exception) -> tuple[Response, int]:
        return jsonify(error=TOO_LARGE), 413

    return routes

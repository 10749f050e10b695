"""Serving scripts and styles: from this server alone, compressed once, and cached for long."""

from pathlib import Path

from flask import Flask, Request, Response, request
from flask_compress import Compress

from app.display.addresses import PLOTLY_PATH, plotly_script
from app.runtime.dash_private import BUNDLE_ROUTE

ASSETS = Path(__file__).parents[2] / "assets"

_A_YEAR = 365 * 24 * 3600


class _CompressedBundles(dict[str, bytes]):
    """Flask-Compress's store. It offers every response; only the large bundles are kept."""

    def set(self, key: str, content: bytes) -> None:
        if key.endswith(".js") and len(self) < 64:
            self[key] = content


def _bundle_name(asked: Request) -> str:
    return asked.path if asked.endpoint == "plotly" or BUNDLE_ROUTE in asked.path else ""


def serve_static_files(server: Flask) -> None:
    server.config.update(
        COMPRESS_ALGORITHM=["br", "gzip"],
        COMPRESS_LEVEL=4,
        COMPRESS_CACHE_BACKEND=_CompressedBundles,
        COMPRESS_CACHE_KEY=_bundle_name,
    )
    Compress(server)

    @server.get(PLOTLY_PATH)
    def plotly() -> Response:
        return Response(plotly_script(), mimetype="text/javascript")

    @server.after_request
    def cache_versioned_files(response: Response) -> Response:
        # Dash adds each asset's modification time to its address as "m".
        is_asset = request.path.startswith("/assets/") and "m" in request.args
        if response.status_code == 200 and (is_asset or request.endpoint == "plotly"):
            response.headers["Cache-Control"] = f"public, max-age={_A_YEAR}, immutable"
        return response

"""Putting the web application together."""

import dash
from flask import Flask, Response, request

from app import callbacks
from app.api import api
from app.cache import ResultCache
from app.jobs import local_manager
from app.pages import frame
from app.settings import Settings
from app.static import ASSETS, serve_static_files
from app.uploads import uploads
from app.views.data import KEPT_MINUTES

_MAX_REQUEST_BYTES = 2**20


def create_app(settings: Settings | None = None) -> Flask:
    """The WSGI application."""
    settings = settings or Settings.from_environment()
    server = Flask(__name__, static_folder=None)
    server.config["MAX_CONTENT_LENGTH"] = _MAX_REQUEST_BYTES
    cache = ResultCache(server, settings)
    server.register_blueprint(api(cache))
    server.register_blueprint(uploads(cache.expiring(60 * KEPT_MINUTES)))
    serve_static_files(server, "")

    site = dash.Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        assets_folder=str(ASSETS),
        use_pages=True,
        pages_folder="",
        index_string=frame.index(""),
        title="Vaxboard",
        update_title=None,
        suppress_callback_exceptions=True,
        add_log_handler=False,
    )
    paths = frame.register_pages()
    site.layout = dash.page_container
    callbacks.register(site, cache, local_manager(settings.jobs_at_once))

    @server.after_request
    def unknown_pages_are_not_found(response: Response) -> Response:
        asked = (request.view_args or {}).get("path")
        if asked and response.mimetype == "text/html" and f"/{asked.strip('/')}" not in paths:
            response.status_code = 404
        return response

    return server

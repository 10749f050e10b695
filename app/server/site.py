"""Putting the web application together."""

from typing import Any

import dash
from flask import Flask, Response, request

from app.jobs.local import LocalJobs, local_manager
from app.lessons.files import load_lessons
from app.pages import frame
from app.runtime.cache import ResultCache
from app.runtime.data_folder import DataFolder
from app.runtime.request_limits import RequestLimits
from app.runtime.settings import Settings
from app.server import callbacks
from app.server.api import api
from app.server.guards import guard, under_prefix
from app.server.routes import Desk, page_routes
from app.server.static import ASSETS, serve_static_files
from app.server.uploads import uploads
from app.views.data import KEPT_MINUTES


def create_app(settings: Settings | None = None) -> Flask:
    """The WSGI application."""
    settings = settings or Settings.from_environment()
    server = Flask(__name__, static_folder=None)
    server.wsgi_app = under_prefix(server.wsgi_app, settings.prefix)  # type: ignore[method-assign,assignment]
    cache, patience = ResultCache(server, settings), RequestLimits(settings)
    server.register_blueprint(api(cache, patience))
    server.register_blueprint(uploads(cache.expiring(60 * KEPT_MINUTES)))
    lessons = load_lessons(settings.lessons_dir)
    desk = Desk(cache, lessons, DataFolder(settings.data_dir))
    server.register_blueprint(page_routes(desk, patience))
    serve_static_files(server)

    site = dash.Dash(
        __name__,
        server=server,  # type: ignore[arg-type]
        assets_folder=str(ASSETS),
        use_pages=True,
        pages_folder="",
        index_string=frame.index(settings.prefix),
        routes_pathname_prefix="/",
        requests_pathname_prefix=f"{settings.prefix}/",
        title="Vaxboard",
        update_title=None,
        suppress_callback_exceptions=True,
        add_log_handler=False,
    )
    paths = frame.register_pages(lessons, settings.request_seconds)
    site.layout = dash.page_container
    background = _background(server, settings)
    callbacks.register(site, desk, background)
    if background and isinstance(background[0], LocalJobs):
        background[0].start()
    guard(server, site)

    @server.after_request
    def unknown_pages_are_not_found(response: Response) -> Response:
        asked = (request.view_args or {}).get("path")
        if asked and response.mimetype == "text/html" and f"/{asked.strip('/')}" not in paths:
            response.status_code = 404
        return response

    return server


def _background(server: Flask, settings: Settings) -> tuple[Any, Any] | None:
    """Dash's manager of long jobs, and how one waits its turn."""
    if not settings.redis_url:
        return local_manager(settings)
    from app.jobs.cluster import CeleryJobs
    from app.runtime.redis_store import share_secret

    share_secret(server, settings.redis_url)
    manager = CeleryJobs(settings.redis_url, settings.job_niceness)
    return manager, manager.turn

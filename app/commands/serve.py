"""`vaxboard serve`: gunicorn, or waitress where gunicorn cannot run."""

import gc
import socket
import sys
from argparse import Namespace
from pathlib import Path
from typing import Any

from app.commands import warm
from app.commands.streams import tell
from app.runtime.logs import start_logging
from app.runtime.memory import keep_memory_tidy
from app.runtime.request_limits import MOST_HEAVY
from app.runtime.settings import Settings
from models.inputs.problems import InputError, refusal
from models.inputs.wording import shown
from models.numerics.folders import temporary_folder
from models.words.messages import say

_THREADS = MOST_HEAVY + 6
"""Two are for checks, which leaves four for sliders."""


def main(options: Namespace) -> None:
    settings = Settings.from_environment()
    if options.data is not None:
        if not Path(options.data).is_dir():
            raise refusal("--data", say("{name} is not a folder.", name=shown(options.data)))
        settings = settings.model_copy(update={"data_dir": Path(options.data)})
    listener = _listen(options.host, options.port)
    start_logging()
    keep_memory_tidy()
    warm.main(options)
    from app.server.site import create_app

    application = create_app(settings)
    # Dash finishes setting itself up on its first request, which must not race with others.
    application.test_client().get("/healthz")
    gc.freeze()
    host = f"[{options.host}]" if ":" in options.host else options.host
    address = f"http://{host}:{listener.getsockname()[1]}{settings.prefix}/"
    tell(f"Vaxboard is ready at {address} (Ctrl+C stops it)")
    serve = serve_with_waitress if sys.platform == "win32" else serve_with_gunicorn
    serve(application, listener, settings)


def _listen(host: str, port: int) -> socket.socket:
    """Take the port first, so that a busy one is reported at once and in words."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=1024)
    except (OSError, UnicodeError, TypeError) as error:
        reason = str(getattr(error, "strerror", error)).split(" (while")[0]
        raise InputError(
            f"Cannot serve on {host}, port {port}: {reason}. Choose another --host or --port."
        ) from None


def serve_with_waitress(application: Any, listener: socket.socket, settings: Settings) -> None:
    import waitress

    waitress.serve(application, sockets=[listener], threads=_THREADS * settings.workers)


def serve_with_gunicorn(application: Any, listener: socket.socket, settings: Settings) -> None:
    from gunicorn.app.base import BaseApplication

    from app.runtime.heartbeat import keep_heartbeats_in_memory

    if not temporary_folder():
        keep_heartbeats_in_memory()
    configuration = {
        "bind": f"fd://{listener.detach()}",
        "workers": settings.workers,
        "worker_class": "gthread",
        "threads": _THREADS,
        "graceful_timeout": 8,
        # Longer than browsers keep an idle connection, so none is closed just as it is used.
        "keepalive": 330,
        "loglevel": "warning",
        "control_socket_disable": True,
    }

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in configuration.items():
                self.cfg.set(name, value)

        def load(self) -> Any:
            return application

    Server().run()

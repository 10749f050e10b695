"""Logs that say what went wrong and where, and nothing of what anyone sent."""

import logging
import traceback


def without_user_data(record: logging.LogRecord) -> bool:
    """Keep an exception's type and place. Its message may quote a scenario or an upload."""
    if record.exc_info and (error := record.exc_info[1]):
        frames = "".join(traceback.format_tb(error.__traceback__))
        record.exc_info, record.exc_text = None, frames + type(error).__name__
        if not record.name.startswith("app.") or record.name == "app.server.site":
            # Libraries, and Flask under the application's name, quote the address asked for.
            record.msg, record.args = f"An error in {record.name}.", ()
    # Gunicorn quotes a malformed request, and its sender's address.
    return not str(record.msg).startswith("Invalid request from")


def start_logging() -> None:
    handler = logging.StreamHandler()
    handler.addFilter(without_user_data)
    layout = "%(asctime)s %(levelname)s %(message)s"
    logging.basicConfig(level=logging.WARNING, format=layout, handlers=[handler])
    logging.getLogger("gunicorn.error").addFilter(without_user_data)

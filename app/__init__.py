"""Presentation: pages, charts, files, the HTTP API and the command line."""

import models  # noqa: F401  # It keeps our old import paths working too.

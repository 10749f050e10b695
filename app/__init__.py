"""Presentation: pages, charts, files, the HTTP API and the command line."""

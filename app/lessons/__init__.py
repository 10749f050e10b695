"""Guided lessons. Each is a TOML file; docs/workshop.md gives the format."""

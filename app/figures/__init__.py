"""Exhibits drawn for the browser."""

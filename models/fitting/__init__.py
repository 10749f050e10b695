"""Fitting a model to reported cases."""

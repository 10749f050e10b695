"""Infection among whole people, at random: what the families' stochastic forms share."""

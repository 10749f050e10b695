"""Epidemic models and their analyses. Nothing here knows of Dash or Plotly."""

from models.released import keep_old_paths

keep_old_paths()

"""Epidemic models and their analyses. Nothing here knows of Dash or Plotly."""

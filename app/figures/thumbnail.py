"""A comparison as a small picture for the home page."""

from typing import Any

import numpy as np

from app.display.palette import looks_by_owner
from app.figures.svg import svg_address
from models.family.comparison import Comparison
from models.numerics.thinning import visible_points

_WIDTH, _HEIGHT = 520, 120


def thumbnail(comparison: Comparison[Any, Any]) -> str:
    looks = looks_by_owner(comparison.scenario)
    top = max(entry.run.peak_prevalence.value for entry in comparison.entries)
    lines = []
    for entry in comparison.entries:
        trajectory = entry.run.trajectory
        x = trajectory.times / trajectory.times[-1] * _WIDTH
        y = _HEIGHT - 2 - trajectory.series["prevalence"] / top * (_HEIGHT - 6)
        keep = visible_points(x, y, np.zeros_like(x), 0.2)
        points = " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(x[keep], y[keep], strict=True))
        colour = looks[entry.owner].colour
        lines.append(
            f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="1.6"/>'
        )
    return svg_address(_WIDTH, _HEIGHT, "".join(lines))

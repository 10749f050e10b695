"""Names beside the marks of a chart."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from app.display.formatting import shortened
from app.display.palette import MUTED
from app.figures.layout import as_text
from app.figures.scale import Scale
from models.family.exhibits import Trace

_LETTER, _LINE, _SAME_SPOT = 0.023, 0.065, 0.015
"""As shares of a narrow chart."""
_LINE_PIXELS = 14


def labels(traces: Sequence[Trace], scales: list[Scale]) -> list[dict[str, Any]]:
    """Each goes in the first free place around its mark. Marks that coincide share one."""
    marks: dict[tuple[float, float], list[Trace]] = {}
    for trace in (trace for trace in traces if trace.labelled):
        x, y = (float(s.place(value)) for s, value in zip(scales, _end(trace), strict=True))
        near = (spot for spot in marks if max(abs(x - spot[0]), abs(y - spot[1])) < _SAME_SPOT)
        marks.setdefault(next(near, (x, y)), []).append(trace)

    found, taken = [], [(x - 0.01, x + 0.01, y) for x, y in marks]
    for (x, y), (first, *others) in marks.items():
        text = shortened(first.name, 36)
        text += f" and {len(others)} more" * bool(others)
        width = _LETTER * len(text) + 0.01
        for rise in (0, 1, -1, 2, -2, 3, 4, 5, 6):
            leftwards, row = x > 0.5, y + rise * _LINE
            left = x - width - 0.02 if leftwards else x + 0.02
            is_free = not any(
                abs(row - other) < 0.99 * _LINE and left < end and start < left + width
                for start, end, other in taken
            )
            if is_free and (not rise or 0.02 < row < 1):
                taken.append((left, left + width, row))
                found.append(_annotation(text, _end(first), scales, leftwards, rise))
                break
    return found


def _end(trace: Trace) -> list[float]:
    return [np.asarray(values)[-1] for values in (trace.x, trace.y)]


def _annotation(
    text: str, point: list[float], scales: list[Scale], leftwards: bool, rise: int
) -> dict[str, Any]:
    x, y = (float(scale.coordinates(value)) for scale, value in zip(scales, point, strict=True))
    side = -8 if leftwards else 8
    leader = {"arrowhead": 0, "arrowwidth": 1, "arrowcolor": MUTED, "standoff": 6}
    return {
        "x": x,
        "y": y,
        "text": as_text(text),
        "xanchor": "right" if leftwards else "left",
        "bgcolor": "rgba(255, 255, 255, 0.75)",
        "showarrow": rise != 0,
        **(leader | {"ax": side, "ay": -rise * _LINE_PIXELS} if rise else {"xshift": side}),
    }

"""A `Calendar` as a Plotly figure."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from app.display.formatting import calendar_date, shortened
from app.display.palette import MUTED, Look, tint
from app.figures.layout import as_text, axis_style, base_layout, month_ticks
from models.family.exhibits import Calendar, Period

_ROW_PIXELS = 40
_SEASON_ROWS = 2.0


def calendar_figure(calendar: Calendar, looks: Sequence[Look]) -> dict[str, Any]:
    season = np.asarray(calendar.season)
    data: list[dict[str, Any]] = [
        {
            "x": np.linspace(0, 1, len(season)).tolist(),
            "y": (season / max(season.max(), 1) * (_SEASON_ROWS - 0.5)).tolist(),
            "customdata": season.tolist(),
            "mode": "lines",
            "fill": "tozeroy",
            "fillcolor": tint(MUTED, 0.12),
            "line": {"color": MUTED, "width": 1.2},
            "hovertemplate": "Transmission is %{customdata:.0%} of its mean<extra></extra>",
        }
    ]
    labels = [_label("Transmission", _SEASON_ROWS - 0.5)]
    for place, row in enumerate(calendar.rows, 1):
        name = shortened(row.name, 45)
        labels.append(
            _label(
                ", ".join(filter(None, (name, row.remark * (row.remark not in row.name)))),
                0.3 - place,
            )
        )
        for period in sorted(row.periods, key=lambda period: period.intensity):
            data.append(_mark(period, row.name, 0.15 - place, looks[row.owner].colour))

    rows = len(calendar.rows)
    layout = base_layout() | {
        "margin": {"l": 14, "r": 8, "t": 4, "b": 28},
        "xaxis": axis_style("") | month_ticks() | {"range": [-0.01, 1.01], "fixedrange": True},
        "yaxis": {"visible": False, "range": [-rows - 0.2, _SEASON_ROWS], "fixedrange": True},
        "annotations": labels,
    }
    height = max(int(_ROW_PIXELS * (rows + _SEASON_ROWS)) + 40, 260)
    return {"figure": {"data": data, "layout": layout}, "legend": [], "height": height}


def _label(text: str, y: float) -> dict[str, Any]:
    anchors = {"xanchor": "left", "yanchor": "bottom"}
    return {"x": 0, "y": y, "text": as_text(text), "showarrow": False, **anchors}


def _mark(period: Period, name: str, y: float, colour: str) -> dict[str, Any]:
    start, end = period.start, period.start + period.length
    dates = calendar_date(start) + (f" to {calendar_date(end)}" if period.length else "")
    when = "All year" if period.length >= 1 else dates
    hover = f"<b>{as_text(name)}</b><br>{when}: {period.text}<extra></extra>"
    if period.length < 0.01 and period.intensity == 1:
        marker = {"symbol": "diamond", "size": 13, "color": colour}
        return {"x": [start], "y": [y], "mode": "markers", "marker": marker, "hovertemplate": hover}
    x: list[float | None] = np.linspace(start, min(end, 1), 25).tolist()
    if end > 1:
        x += [None, *np.linspace(0, end - 1, 25).tolist()]
    line = {"color": colour, "width": 2 + 9 * period.intensity}
    return {"x": x, "y": [y] * len(x), "mode": "lines", "line": line, "hovertemplate": hover}

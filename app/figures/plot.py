"""A `Plot` as a Plotly figure."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from app.display.palette import MUTED, NEUTRAL_LOOK, STRATEGY_LOOKS, Look, paler, tint
from app.figures.heat_map import CATEGORY_COLOURS, click_target, heat_map
from app.figures.labels import labels
from app.figures.layout import as_text, base_layout, packed
from app.figures.scale import Scale
from models.family.exhibits import Edit, Plot, Trace
from models.numerics.conventions import Array
from models.numerics.thinning import visible_points

Zoom = tuple[float, float, float, float]
"""The ends of the x and the y axis, in Plotly's terms."""

_LINES = ("line", "faint", "orbit", "band", "bars", "area", "guide", "beads", "jumps")
_SYMBOLS = {"rings": "circle-open", "crosses": "x"}
_UNSEEN = 4e-4
"""A third of a pixel, as a share of a wide chart."""


def plot_figure(plot: Plot, looks: Sequence[Look], zoom: Zoom | None = None) -> dict[str, Any]:
    scales = _scales(plot, zoom)
    data, legend = [], dict[tuple[str, int | None], dict[str, Any]]()
    edits: list[Sequence[Edit]] = []
    if plot.surface:
        data.append(heat_map(plot.surface, *scales[:2]))
        edits.append(())
        for name, colour in zip(plot.surface.categories, CATEGORY_COLOURS, strict=False):
            legend[name, None] = {"name": name, "colour": colour, "symbol": "square"}
    for trace in plot.traces:
        look = NEUTRAL_LOOK if trace.hue is None else STRATEGY_LOOKS[trace.hue]
        look = look if trace.owner is None else looks[trace.owner]
        edits.append(trace.edits)
        drawn, key = _draw(trace, look, scales)
        in_legend = bool(trace.name) and (trace.name, trace.owner) not in legend
        data.append(drawn | {"name": as_text(trace.name), "showlegend": in_legend})
        if in_legend:
            legend[trace.name, trace.owner] = {"name": trace.name, **key}

    layout = base_layout()
    if any(trace.style == "stack" for trace in plot.traces):
        layout |= {"barmode": "stack", "bargap": 0.06}
    axes = {f"{name}axis": scale.layout() for name, scale in zip("xyz", scales, strict=False)}
    if plot.z:
        camera = {"eye": {"x": 1.5, "y": -1.5, "z": 0.7}, "center": {"z": -0.15}}
        layout["scene"] = axes | {"aspectmode": "cube", "camera": camera}
        layout |= {"margin": dict.fromkeys("lrtb", 0), "uirevision": plot.key}
    else:
        layout |= axes | {"annotations": labels(plot.traces, scales)}
        layout["xaxis"] |= {"showgrid": False, "showline": True, "linecolor": "#b7c0c8"}
        layout["xaxis"] |= {"ticks": "outside", "ticklen": 4, "tickcolor": "#b7c0c8"}
        layout["yaxis"] |= {"automargin": True, "ticklabelstandoff": 4}
    figure = {"data": data, "layout": layout}
    return {
        "figure": figure,
        "legend": list(legend.values()),
        "edits": edits,
        "cells": plot.surface and click_target(plot.surface),
    }


def _scales(plot: Plot, zoom: Zoom | None) -> list[Scale]:
    if zoom and not plot.z:
        return [Scale(plot.x, *zoom[:2]), Scale(plot.y, *zoom[2:])]
    marks = [t for t in plot.traces if t.style != "guide" or t.edits or not plot.y.logarithmic]
    x = Scale.fit(plot.x, [trace.x for trace in marks])
    inside = [(place >= 0) & (place <= 1) for place in (x.place(trace.x) for trace in marks)]
    heights = [np.asarray(trace.y)[seen] for trace, seen in zip(marks, inside, strict=True)]
    scales = [x, Scale.fit(plot.y, heights)]
    depths = [trace.z for trace in marks if trace.z is not None]
    return [*scales, Scale.fit(plot.z, depths)] if plot.z else scales


def _draw(trace: Trace, look: Look, scales: list[Scale]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The Plotly trace, and how the legend shows it."""
    solid = len(scales) == 3
    if trace.style == "arrows" and solid:
        trace = _chevrons(trace, scales)
    points = [np.asarray(values, float) for values in (trace.x, trace.y, trace.z)[: len(scales)]]
    if trace.style == "band" and scales[1].axis.logarithmic:
        points[1] = np.maximum(points[1], scales[1].value_at(-1))
    if trace.style in _LINES and trace.style != "beads" and not trace.edits:
        points = _thinned(points, scales)

    named = list(zip("xyz", scales, strict=False))
    readings = (scale.reading(name) for name, scale in named)
    heading = "%{hovertext}" if trace.texts else as_text(trace.name)
    drawn: dict[str, Any] = {
        "type": "scatter3d" if solid else "scatter",
        **{name: packed(s.shown(values)) for (name, s), values in zip(named, points, strict=True)},
        "hovertemplate": f"<b>{heading}</b><br>{'<br>'.join(readings)}<extra></extra>",
    }
    if trace.texts:
        drawn["hovertext"] = [as_text(text) for text in trace.texts]
    if trace.style in ("columns", "stack"):
        drawn |= {"type": "bar", "marker": {"color": look.colour, "line": {"width": 0}}}
        return drawn, {"colour": look.colour, "symbol": "square"}
    if trace.style == "arrows" and not solid:
        sizes = [0, 14] * (len(points[0]) // 2)
        marker: dict[str, Any] = {
            "symbol": "arrow",
            "angleref": "previous",
            "size": sizes,
            "color": look.colour,
        }
        return drawn | {
            "mode": "markers",
            "marker": marker,
            "hovertemplate": None,
            "hoverinfo": "skip",
        }, {}
    if trace.style in (*_LINES, "arrows"):
        look = _line_look(trace, look)
        width = {
            "faint": 1,
            "orbit": 1.2,
            "area": 0.1,
            "band": 0.1,
            "bars": 16,
            "guide": 1.2,
            "jumps": 1,
            "beads": 1,
        }.get(trace.style, 1.8) * (2 if solid else 1)
        dash = ",".join(f"{length}px" for length in look.dash.split(",")) if look.dash else "solid"
        drawn |= {"mode": "lines", "line": {"color": look.colour, "width": width}}
        if not solid:
            drawn["line"] |= {"dash": dash, "simplify": False}
        if trace.style == "beads" or trace.edits:
            marker = {"color": look.colour, "symbol": look.symbol, "size": 4 if trace.edits else 5}
            drawn |= {"mode": "lines+markers", "marker": marker}
        if trace.style in ("area", "band"):
            drawn |= {
                "fill": "tozeroy" if trace.style == "area" else "toself",
                "fillcolor": tint(look.colour, 0.15),
                "hoverinfo": "skip",
                "hovertemplate": None,
            }
            return drawn, {"colour": tint(look.colour, 0.3), "symbol": "square"}
        return drawn, {"colour": look.colour, "dash": look.dash}

    symbol = _SYMBOLS.get(trace.style, "circle" if solid else look.symbol)
    is_many = len(points[0]) > 4
    size = (3 if symbol == "x" else 5) if solid else (6 if is_many else 11)
    if trace.edits:
        size = 16 if trace.style == "rings" else 9
    outline = {"color": "white", "width": 2 if symbol.endswith("open") and not is_many else 0.8}
    drawn |= {"mode": "markers"}
    drawn["marker"] = {"symbol": symbol, "size": size, "color": look.colour, "line": outline}
    for (name, scale), margin in zip(named, trace.margins or (), strict=False):
        if np.any(margin):
            bars = scale.shown(margin).tolist()
            drawn[f"error_{name}"] = {"array": bars, "color": look.colour, "thickness": 1.2}
    return drawn, {"colour": look.colour, "symbol": symbol}


def _line_look(trace: Trace, look: Look) -> Look:
    if trace.style == "guide":
        return Look(MUTED, "2,3")
    if trace.style == "faint":
        return Look(paler(look.colour), "")
    if trace.style == "jumps":
        return Look(look.colour, "1,3")
    return look if trace.style == "line" else look._replace(dash="")


def _thinned(points: list[Array], scales: list[Scale]) -> list[Array]:
    if len(points[0]) < 200:
        return points
    places = [scale.place(values) for scale, values in zip(scales, points, strict=True)]
    # Far outside the chart, a curve's shape does not matter.
    x, y, *z = (np.clip(place, -0.5, 1.5) for place in places)
    keep = visible_points(x, y, z[0] if z else np.zeros_like(x), _UNSEEN)
    return [values[keep] for values in points]


def _chevrons(trace: Trace, scales: list[Scale]) -> Trace:
    """Arrowheads made of lines, since Plotly has no arrow marker in three dimensions."""
    columns = zip(scales, (trace.x, trace.y, trace.z), strict=True)
    places = np.column_stack([scale.place(np.asarray(values)) for scale, values in columns])
    outline = [np.full(3, np.nan)]
    for tail, head in zip(places[0::2], places[1::2], strict=True):
        if length := np.linalg.norm(head - tail):
            back = 0.05 * (tail - head) / length
            for side in 0.02 * np.linalg.svd(back[None])[2][1:]:
                outline += [head + back + side, head, head + back - side, outline[0]]
    x, y, z = (s.value_at(place) for s, place in zip(scales, np.array(outline).T, strict=True))
    return replace(trace, x=x, y=y, z=z)

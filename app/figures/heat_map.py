"""A `Surface` as a Plotly heat map."""

from typing import Any

import numpy as np

from app.display.formatting import SCALES
from app.display.palette import INK, STRATEGY_LOOKS
from app.figures.layout import as_text, packed
from app.figures.scale import Scale
from models.family.exhibits import Surface

_GOOD, _BAD = "#6fb1dc", "#ee9b62"
CATEGORY_COLOURS = (STRATEGY_LOOKS[0].colour, STRATEGY_LOOKS[1].colour, INK)
_RISING = ("#f7fbff", "#c9dff0", "#f6e3b4", "#f0a868", "#d4604a")


def heat_map(surface: Surface, x: Scale, y: Scale) -> dict[str, Any]:
    if surface.categories:
        return _categories(surface, x, y)
    values = np.asarray(surface.values, float) * SCALES.get(surface.display, 1)
    finite = values[np.isfinite(values)]
    low, high = (float(finite.min()), float(finite.max())) if finite.size else (0.0, 1.0)
    power = 2 if surface.favours_small else 1
    stops = [[(k / (len(_RISING) - 1)) ** power, colour] for k, colour in enumerate(_RISING)]
    if (centre := surface.centre) is not None:
        low, high = min(low, 0.99 * centre), max(high, 1.01 * centre)
        stops = [[0, _GOOD], [(centre - low) / (high - low), "#fafafa"], [1, _BAD]]
    suffix, label = "%" * (surface.display == "percent"), as_text(surface.label)
    readings = f"{x.reading('x')}<br>{y.reading('y')}"
    hover = f"<b>{label}: %{{z:,.4~g}}{suffix}</b><br>{readings}"
    reasons = np.full(values.shape, "", object)
    for place, reason in surface.reasons.items():
        reasons[place] = f"<br>{as_text(reason)}"
    explained = {"text": reasons.tolist()} if surface.reasons else {}
    return _cells(surface, x, y) | {
        **explained,
        "z": packed(values),
        "zmin": low,
        "zmax": high,
        "colorscale": stops,
        "colorbar": {
            "title": {"text": label, "side": "right"},
            "thickness": 12,
            "outlinewidth": 0,
            "ticksuffix": suffix,
        },
        "hovertemplate": hover + "%{text}" * bool(explained) + "<extra></extra>",
    }


def _cells(surface: Surface, x: Scale, y: Scale) -> dict[str, Any]:
    return {"type": "heatmap", "x": x.shown(surface.x).tolist(), "y": y.shown(surface.y).tolist()}


def _categories(surface: Surface, x: Scale, y: Scale) -> dict[str, Any]:
    colours = ("rgba(255,255,255,0)", *CATEGORY_COLOURS)
    return _cells(surface, x, y) | {
        "z": packed(surface.values, "u1"),
        "zmin": 0,
        "zmax": len(colours) - 1,
        "colorscale": [[k / (len(colours) - 1), colour] for k, colour in enumerate(colours)],
        "showscale": False,
        "hovertemplate": f"{x.reading('x')}<br>{y.reading('y')}<extra></extra>",
    }


def click_target(surface: Surface) -> dict[str, Any]:
    axes = {"x": np.asarray(surface.x).tolist(), "y": np.asarray(surface.y).tolist()}
    return {"sets": surface.sets, "option": surface.option, **axes}

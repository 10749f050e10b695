"""What all charts share. Figures are plain dicts: `go.Figure` is ten times slower to build."""

import base64
import html
from itertools import accumulate
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from app.display.palette import FONT, GRID, INK, MUTED
from models.inputs.fields import DAYS_PER_YEAR

MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
MONTH_STARTS = [
    day / DAYS_PER_YEAR
    for day in accumulate((31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30), initial=0)
]


def as_text(name: str) -> str:
    """Plotly reads tags, and `%{...}` in hover templates."""
    return html.escape(name, quote=False).replace("%{", "%&#123;")


def packed(values: ArrayLike, kind: str = "") -> dict[str, str]:
    """An array in Plotly's binary form: float32, unless that would lose what a chart shows."""
    array = np.asarray(values, float)
    finite = array[np.isfinite(array)]
    size = float(np.abs(finite).max(initial=0))
    fits = size == 0 or (1e-20 < size < 1e30 and np.ptp(finite) > 1e-2 * size)
    kind = kind or ("f4" if fits else "f8")
    content = base64.b64encode(array.astype(f"<{kind}").tobytes()).decode()
    shape = {"shape": ",".join(map(str, array.shape))} if array.ndim > 1 else {}
    return {"dtype": kind, "bdata": content, **shape}


def axis_style(label: str) -> dict[str, Any]:
    return {
        "title": {"text": as_text(label), "font": {"size": 12, "color": MUTED}, "standoff": 8},
        "tickfont": {"size": 12, "color": MUTED},
        "gridcolor": GRID,
        "zeroline": False,
        "exponentformat": "power",
        "minexponent": 6,
        "separatethousands": True,
    }


def month_ticks() -> dict[str, Any]:
    return {"tickvals": MONTH_STARTS, "ticktext": MONTHS}


def base_layout() -> dict[str, Any]:
    return {
        "font": {"family": FONT, "size": 12, "color": INK},
        "margin": {"l": 64, "r": 16, "t": 10, "b": 44},
        "paper_bgcolor": "white",
        "plot_bgcolor": "white",
        "showlegend": False,
        "hovermode": "closest",
        "hoverlabel": {"bgcolor": "white", "font": {"family": FONT, "color": INK}},
    }

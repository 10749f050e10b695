"""Charts and maps as PNG, without a browser. Legends and titles are left to the document's text."""

import io
import math
import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from PIL import Image, ImageColor, ImageDraw, ImageFont

from app.display.formatting import rough_count
from models.family.exhibits import Axis, Plot, Trace
from models.numerics.conventions import Array

_WIDTH, _HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 1900, 720, 230, 40, 70, 120
_INK, _RULE, _MUTED = "#1d2b36", "#e3e8ec", "#566573"
_FONT = ImageFont.load_default(32)
_MARKS = ("points", "rings", "crosses", "beads")


class _Scale:
    def __init__(self, axis: Axis, values: Array, start: float, end: float) -> None:
        self.axis, self._start, self._end = axis, start, end
        values = values[np.isfinite(values) & (values > 0 if axis.logarithmic else True)]
        low, high = axis.limits or ((values.min(), values.max()) if values.size else (1, 10))
        if axis.logarithmic:
            low = max(low, axis.floor or 0, high * 1e-12)
        elif not axis.limits:
            room = 0.05 * (high - low or abs(high) or 1)
            low, high = 0 if axis.from_zero and low >= 0 else low - room, high + room
        self._low, self._high = float(low), float(high if high > low else 2 * low + 1)

    def __call__(self, values: Any) -> Array:
        ends = np.array([self._low, self._high])
        own = np.asarray(values, float).clip(*ends)
        own, (low, high) = (np.log(own), np.log(ends)) if self.axis.logarithmic else (own, ends)
        return np.asarray(self._start + (self._end - self._start) * (own - low) / (high - low))

    def ticks(self) -> dict[float, str]:
        axis = self.axis
        if axis.names:
            return dict(axis.names)
        if axis.logarithmic:
            first, last = math.ceil(math.log10(self._low)), math.floor(math.log10(self._high))
            powers = range(first, last + 1, max(last - first, 0) // 6 + 1)
            return {10.0**k: f"{10.0**k:g}" for k in powers} or {self._low: f"{self._low:.2g}"}
        rough = (self._high - self._low) / 6
        unit = 10.0 ** math.floor(math.log10(rough))
        step = max(
            next(unit * k for k in (1, 2, 5, 10) if unit * k >= rough), axis.display == "year"
        )
        values = step * np.arange(
            math.ceil((self._low + axis.origin) / step), (self._high + axis.origin) / step + 1e-9
        )
        return {value - axis.origin: _tick(value, axis) for value in values.tolist()}


def _tick(value: float, axis: Axis) -> str:
    if axis.display in ("percent", "year"):
        return f"{100 * value:g}%" if axis.display == "percent" else f"{value:g}"
    return rough_count(value) if value >= 1000 else f"{value:.6g}"


def chart_picture(plot: Plot, colours: Sequence[str]) -> bytes:
    """`colours` has one for each trace."""
    xs = [np.asarray(trace.x, float) for trace in plot.traces]
    ys, floors, level = list[Array](), list[Array](), np.zeros(1)
    for trace in plot.traces:
        own = np.asarray(trace.y, float)
        floors.append(level + 0 * own if trace.style == "stack" else 0 * own)
        ys.append(floors[-1] + own)
        level = ys[-1] if trace.style == "stack" else level
    across = _Scale(plot.x, np.concatenate([[], *xs]), _LEFT, _WIDTH - _RIGHT)
    up = _Scale(plot.y, np.concatenate([[], *ys]), _HEIGHT - _BOTTOM, _TOP)
    picture = Image.new("RGB", (_WIDTH, _HEIGHT), "white")
    pen = ImageDraw.Draw(picture, "RGBA")
    _axes(pen, across, up)
    columns = [place for place, trace in enumerate(plot.traces) if trace.style == "columns"]
    for place, (trace, colour) in enumerate(zip(plot.traces, colours, strict=True)):
        x, y, floor = across(xs[place]), up(ys[place]), up(floors[place])
        if trace.style in ("stack", "columns", "bars"):
            whole = 0.85 * float(np.median(np.diff(x))) if len(x) > 1 else 60.0
            width = whole / len(columns) if place in columns else whole
            lefts = x - whole / 2 + width * (columns.index(place) if place in columns else 0)
            for left, top, bottom in zip(lefts, y, floor, strict=True):
                if np.isfinite(left + top + bottom):
                    pen.rectangle(
                        (left, min(top, bottom), left + abs(width), max(top, bottom)), colour
                    )
        else:
            _curve(pen, trace, np.column_stack([x, y]), colour)
    return _png(picture)


def _axes(pen: ImageDraw.ImageDraw, across: _Scale, up: _Scale) -> None:
    for value, text in up.ticks().items():
        y = float(up(value))
        pen.line((_LEFT, y, _WIDTH - _RIGHT, y), _RULE, 2)
        pen.text((_LEFT - 14, y), _plain(text), _MUTED, _FONT, "rm")
    for value, text in across.ticks().items():
        pen.text((float(across(value)), _HEIGHT - _BOTTOM + 14), _plain(text), _MUTED, _FONT, "mt")
    pen.text((10, 10), _plain(up.axis.label), _INK, _FONT)
    pen.text(((_LEFT + _WIDTH) / 2, _HEIGHT - 14), _plain(across.axis.label), _INK, _FONT, "ms")


def _plain(text: str) -> str:
    """The built-in font has only plain Latin letters."""
    return (
        unicodedata.normalize("NFKD", text.replace("−", "-").replace("’", "'"))
        .encode("ascii", "ignore")
        .decode()
    )


def _curve(pen: ImageDraw.ImageDraw, trace: Trace, points: Array, colour: str) -> None:
    is_known = np.isfinite(points).all(axis=1)
    for part in np.split(points, np.flatnonzero(~is_known)):
        flat = part[np.isfinite(part).all(axis=1)].ravel().tolist()
        if trace.style in ("band", "area") and len(flat) > 4:
            pen.polygon(flat, (*ImageColor.getrgb(colour)[:3], 45))
        elif trace.style not in _MARKS[:3] and len(flat) > 2:
            pen.line(flat, colour, 2 if trace.style in ("faint", "guide") else 5, "curve")
    for x, y in points[is_known].tolist() if trace.style in _MARKS else ():
        pen.circle((x, y), 12 if len(points) < 5 else 7, colour)


def map_picture(shown: Mapping[str, Any]) -> bytes:
    """Of the paths that app/figures draws: straight steps, or a circle."""
    scale = 1400 / max(shown["size"])
    picture = Image.new("RGB", [round(scale * side) + 1 for side in shown["size"]], "white")
    pen = ImageDraw.Draw(picture)
    for place, path in sorted(shown["outlines"], key=lambda own: own[0] in shown["chosen"]):
        fill = "#eef1f3" if place is None else shown["legend"][shown["classes"][place]]["colour"]
        edge, width = (_INK, 4) if place in shown["chosen"] else ("#8b959e", 1)
        for ring in path.split("M")[1:]:
            numbers = scale * np.array(re.findall(r"-?\d+", ring), float)
            if "a" in ring:
                pen.circle((numbers[0] + numbers[2], numbers[1]), numbers[2], fill, edge, width)
            else:
                points = numbers.reshape(-1, 2).cumsum(axis=0).ravel().tolist()
                pen.polygon(points, fill)
                pen.line([*points, *points[:2]], edge, width)
    return _png(picture)


def _png(picture: Image.Image) -> bytes:
    picture.save(content := io.BytesIO(), "PNG", compress_level=3)
    return content.getvalue()

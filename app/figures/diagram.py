"""A flow `Diagram` as a picture."""

import math
from html import escape

from app.display.palette import FONT, GREEN, INK, MUTED
from app.figures.svg import svg_address
from models.family.exhibits import Box, Diagram, Flow

_COLUMN, _ROW = 190, 80
_HALF_WIDTH, _HALF_HEIGHT = 52, 28
_STUB = 84
"""The length of an arrow that comes from, or goes to, nowhere."""


def diagram_picture(diagram: Diagram) -> dict[str, str]:
    boxes = {box.symbol: box for box in diagram.boxes}
    rows = [box.row for box in diagram.boxes]
    rows += [boxes[flow.source].row + flow.bend for flow in diagram.flows if flow.bend]
    top = min(rows) * _ROW - _HALF_HEIGHT - 8
    height = max(rows) * _ROW + _HALF_HEIGHT + 8 - top
    width = (max(box.column for box in diagram.boxes) + 0.9) * _COLUMN

    heads = "".join(
        f'<marker id="{colour[1:]}" viewBox="0 0 10 10" refX="9" refY="5" markerWidth="6" '
        f'markerHeight="6" orient="auto"><path d="M0 0L10 5L0 10z" fill="{colour}"/></marker>'
        for colour in (MUTED, GREEN)
    )
    shapes = [*(_arrow(flow, boxes) for flow in diagram.flows), *map(_box, diagram.boxes)]
    content = (
        f'{heads}<g transform="translate(0 {-top})" font-family="{escape(FONT)}" font-size="14" '
        f'text-anchor="middle">{"".join(shapes)}</g>'
    )
    names = {symbol: box.label for symbol, box in boxes.items()} | {"": "outside"}
    words = "; ".join(f"{names[f.source]} to {names[f.target]}: {f.label}" for f in diagram.flows)
    return {"source": svg_address(width, height, content), "description": words}


def _box(box: Box) -> str:
    x, y = box.column * _COLUMN, box.row * _ROW
    return (
        f'<rect x="{x - _HALF_WIDTH}" y="{y - _HALF_HEIGHT}" width="{2 * _HALF_WIDTH}" '
        f'height="{2 * _HALF_HEIGHT}" rx="8" fill="#eef4f9" stroke="#9db8cc"/>'
        f'<text x="{x}" y="{y - 2}" font-size="20" font-weight="700" fill="{INK}">'
        f'{escape(box.symbol)}</text><text x="{x}" y="{y + 17}" fill="{INK}">'
        f"{escape(box.label)}</text>"
    )


def _arrow(flow: Flow, boxes: dict[str, Box]) -> str:
    start, end = (boxes.get(symbol) for symbol in (flow.source, flow.target))
    if start and end:
        x1, y1, x2, y2 = (
            start.column * _COLUMN,
            start.row * _ROW,
            end.column * _COLUMN,
            end.row * _ROW,
        )
        if flow.bend:
            edge, level = math.copysign(_HALF_HEIGHT, flow.bend), y1 + flow.bend * _ROW
            path = f"M{x1} {y1 + edge}V{level}H{x2}V{y2 + edge}"
            label_at = (x1 + x2) / 2, level - 8
        else:
            dx, dy = x2 - x1, y2 - y1
            inset = min(_HALF_WIDTH / abs(dx or 1e-9), _HALF_HEIGHT / abs(dy or 1e-9))
            path = f"M{x1 + dx * inset} {y1 + dy * inset}L{x2 - dx * inset} {y2 - dy * inset}"
            beside = (4.5 * len(flow.label) + 8, 4) if dy else (0, -8)
            label_at = (x1 + x2) / 2 + beside[0], (y1 + y2) / 2 + beside[1]
    else:
        box = boxes[flow.source or flow.target]
        side = -1 if box.column == 1 else 1
        near, y = box.column * _COLUMN + side * _HALF_WIDTH, box.row * _ROW
        far = near + side * _STUB
        path = f"M{near} {y}H{far}" if start else f"M{far} {y}H{near}"
        label_at = (near + far) / 2 + 12 * side, y - 8
    colour = GREEN if flow.vaccination else MUTED
    return (
        f'<path d="{path}" fill="none" stroke="{colour}" stroke-width="1.6" '
        f'stroke-linejoin="round" marker-end="url(#{colour[1:]})"/>'
        f'<text x="{label_at[0]}" y="{label_at[1]}" fill="{colour}">{escape(flow.label)}</text>'
    )

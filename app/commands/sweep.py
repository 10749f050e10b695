"""`vaxboard sweep`"""

import re
from argparse import Namespace
from dataclasses import replace

import numpy as np

from app.commands.streams import load_scenario, progress_bar, write_result
from models.analysis.sweep import Sweep, plan_sweep, sweep
from models.analysis.varying import Span
from models.family.exhibits import Cell, Column, Sheet
from models.inputs.problems import refusal
from models.inputs.wording import shown


def main(options: Namespace) -> None:
    spans = [
        _span(f"--{name}", text) for name in "xy" if (text := getattr(options, name)) is not None
    ]
    plan = replace(
        plan_sweep(load_scenario(options.file), spans, options.discard), with_r=options.with_r
    )
    with progress_bar("Sweeping") as report:
        result = sweep(plan, report)
    write_result(options.format, result.document(), lambda: _sheet(result, spans))


def _span(flag: str, text: str) -> Span:
    parts = re.fullmatch(r"([^=]+)=([^:]+):([^:]+):(\d{1,12})", text)
    try:
        if parts:
            return Span(parts[1], float(parts[2]), float(parts[3]), int(parts[4]))
    except ValueError:
        pass
    raise refusal(
        flag, f"{shown(text)} is not allowed; use PATH=LO:HI:N, as in parameters.r0=1:5:41."
    )


def _sheet(result: Sweep, spans: list[Span]) -> Sheet:
    axes, rows = [span.values.tolist() for span in spans], list[list[Cell]]()
    for place in np.ndindex(result.grids["disease_cost"].shape):
        values = (float(grid[place]) for grid in result.grids.values())
        point = (axis[k] for axis, k in zip(axes, reversed(place), strict=False))
        rows.append(
            [
                *point,
                *(v if np.isfinite(v) else None for v in values),
                result.reasons.get(place, ""),
            ]
        )
    columns = [Column(name) for name in (*(span.path for span in spans), *result.grids, "reason")]
    return Sheet("sweep", "", "", columns, rows)

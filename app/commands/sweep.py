"""`vaxboard sweep`"""

import re
from argparse import Namespace

from app.commands.streams import load_scenario, progress_bar, write_result
from models.family.exhibits import Column, Sheet
from models.inputs.problems import refusal
from models.inputs.wording import shown
from models.notebook import Axis, sweep


def main(options: Namespace) -> None:
    axes = [
        _axis(f"--{name}", text) for name in "xy" if (text := getattr(options, name)) is not None
    ]
    scenario = load_scenario(options.file)
    with progress_bar("Sweeping") as report:
        result = sweep(
            scenario,
            *axes,
            discard=options.discard,
            with_r=options.with_r,
            with_doses=options.with_doses,
            report=report,
        )

    def sheet() -> Sheet:
        names = (*(axis[0] for axis in axes), *result.grids, "reason")
        rows = [list(row.values()) for row in result.table()]
        return Sheet("sweep", "", "", [Column(name) for name in names], rows)

    write_result(options.format, result.document(), sheet)


def _axis(flag: str, text: str) -> Axis:
    parts = re.fullmatch(r"([^=]+)=([^:]+):([^:]+):(\d{1,12})", text)
    try:
        if parts:
            return parts[1], float(parts[2]), float(parts[3]), int(parts[4])
    except ValueError:
        pass
    raise refusal(
        flag, f"{shown(text)} is not allowed; use PATH=LO:HI:N, as in parameters.r0=1:5:41."
    )

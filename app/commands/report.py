"""`vaxboard report`"""

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import Any

from app.commands.streams import load_scenario, progress_bar, tell
from app.exports.downloads import DOWNLOADS
from app.views.screen import Job, Screen
from models.economics.ensemble import ensemble_plan
from models.inputs.problems import InputError
from models.numerics.workers import on_all_cores


def main(options: Namespace) -> None:
    scenario, path = load_scenario(options.file), Path(options.output)
    if path.exists() and options.file != "-" and path.samefile(options.file):
        raise InputError(f"{path} is the scenario itself; choose another name for the report.")
    if scenario.uncertainty and scenario.uncertainty.inputs:
        ensemble_plan(scenario)
    download = DOWNLOADS["workbook" if path.suffix.lower() == ".xlsx" else "report"]
    content = download.content(
        Screen(scenario, on_all_cores, {"run": "uncertainty"}, _with_progress)
    )
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
    tell(f"Wrote {path}")


def _with_progress(function: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
    with progress_bar("Drawing") as report:
        return Job("", function(*arguments, report=report), True)

"""`vaxboard report`"""

from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from app.commands.streams import load_project, progress_bar, tell
from app.exports.downloads import DOWNLOADS
from app.views.screen import Job, Screen, not_yet
from models.economics.ensemble import ensemble_plan
from models.family.means import AveragesRuns
from models.inputs.problems import InputError
from models.numerics.progress import Report
from models.numerics.workers import on_all_cores
from models.registry import FAMILIES


def main(options: Namespace) -> None:
    (scenario, kept, files), path = load_project(options.file), Path(options.output)
    if path.exists() and options.file != "-" and path.samefile(options.file):
        raise InputError(f"{path} is the scenario itself; choose another name for the report.")
    if scenario.uncertainty and scenario.uncertainty.inputs:
        ensemble_plan(scenario)
    download = DOWNLOADS[{".xlsx": "workbook", ".docx": "word"}.get(path.suffix.lower(), "report")]
    is_drawn = options.draws or not isinstance(FAMILIES[scenario.model], AveragesRuns)
    with progress_bar("Drawing") as report:
        jobs = partial(_with_progress, report) if is_drawn else not_yet
        upload = files.get(kept.get("data-upload", ""))
        shown = kept | {"run": "uncertainty"}
        screen = Screen(scenario, on_all_cores, shown, jobs, upload=upload, fetch=files.get)
        content = download.content(screen)
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
    tell(f"Wrote {path}")


def _with_progress(report: Report, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Job:
    return Job("", function(*arguments, report=report), True)

"""What the commands read and write. The models are imported late, since `data` needs none."""

import json
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tqdm import tqdm

from models.family.exhibits import Sheet
from models.inputs import files
from models.inputs.document import MAX_SCENARIO_BYTES, Scenario
from models.numerics.progress import Report

if TYPE_CHECKING:
    from models.projects import Project


def read_file(name: str, limit: int) -> bytes:
    return sys.stdin.buffer.read(limit + 1) if name == "-" else files.read_file(Path(name), limit)


def load_scenario(name: str) -> Scenario[Any, Any]:
    return load_project(name).scenario


def load_project(name: str) -> "Project":
    from models.projects import MAX_PROJECT_BYTES, read_project

    return read_project(read_file(name, MAX_PROJECT_BYTES))


def write_json(document: Any) -> None:
    text = json.dumps(document, indent=2, allow_nan=False)
    if len(text) < MAX_SCENARIO_BYTES or not (isinstance(document, dict) and "model" in document):
        print(text)
    else:  # So that a scenario with thousands of places can be read again.
        sys.stdout.flush()
        compact = json.dumps(document, separators=(",", ":"), ensure_ascii=False)
        sys.stdout.buffer.write(f"{compact}\n".encode())


def write_result(style: str, document: Any, sheet: Callable[[], Sheet]) -> None:
    if style == "json":
        write_json(document)
    else:
        from app.exports.tables import as_csv, as_text_table, sheet_rows

        sys.stdout.write(as_csv(sheet_rows(sheet())) if style == "csv" else as_text_table(sheet()))


def tell(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


@contextmanager
def progress_bar(label: str) -> Iterator[Report]:
    """On standard error, if that is a terminal."""
    layout = "{desc} {percentage:3.0f}% |{bar}| {remaining} left"
    with tqdm(desc=label, total=1.0, disable=None, leave=False, bar_format=layout) as bar:

        def report(done: float, so_far: Any = None) -> None:
            bar.update(max(done - bar.n, 0))

        yield report

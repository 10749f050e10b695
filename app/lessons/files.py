"""Reading lesson files."""

import tomllib
from pathlib import Path
from typing import Any, NamedTuple

from pydantic import Field

from app.display.palette import with_colours
from models.inputs.document import MAX_SCENARIO_BYTES, Scenario
from models.inputs.fields import Frozen
from models.inputs.paths import with_value
from models.inputs.problems import InputError, refusal
from models.inputs.validation import validate
from models.inputs.wording import shown, suggestion
from models.scenario import example_named, family_named, parse_scenario, read_scenario

BUNDLED = Path(__file__).parent / "bundled"


class Step(Frozen):
    title: str
    start: str
    """An example's key, or a saved scenario beside the lesson."""
    set: dict[str, Any] = Field(default_factory=dict)
    view: str = "compare"
    options: dict[str, str] = Field(default_factory=dict)
    text: str
    question: str
    choices: list[str] = Field(min_length=2, max_length=6)
    answer: str
    explanation: str
    look: list[str] = Field(min_length=1)
    claims: list[str] = Field(default_factory=list)


class _File(Frozen):
    title: str = Field(min_length=1)
    summary: str
    model: str
    steps: list[Step] = Field(min_length=1, max_length=20)


class Lesson(NamedTuple):
    key: str
    title: str
    summary: str
    steps: list[Step]
    scenarios: list[Scenario[Any, Any]]

    def options(self, number: int) -> dict[str, str]:
        """The view options that open a step, counted from 1."""
        return self.steps[number - 1].options | {"lesson": self.key, "step": str(number)}


def load_lessons(own_folder: Path | None = None) -> dict[str, Lesson]:
    """Ours, then the facilitator's, which replace any of ours with the same file name."""
    folders = filter(None, (BUNDLED, own_folder))
    paths = [path for folder in folders for path in sorted(folder.glob("[!.]*.toml"))]
    return {path.stem: read_lesson(path) for path in paths}


def read_lesson(path: Path) -> Lesson:
    try:
        file = validate(_File, tomllib.loads(_content(path).decode("utf-8-sig")))
        scenarios = [_scenario(file, place, path.parent) for place in range(len(file.steps))]
    except (UnicodeDecodeError, RecursionError):
        raise InputError(f"{path.name} is not a lesson. Save it as TOML, in UTF-8.") from None
    except (InputError, tomllib.TOMLDecodeError) as error:
        raise InputError(f"{path.name}: {error}") from None
    return Lesson(path.stem, file.title, file.summary, file.steps, scenarios)


def _content(path: Path) -> bytes:
    try:
        if path.stat().st_size > MAX_SCENARIO_BYTES:
            raise InputError(f"{path.name} is too large; the limit is {MAX_SCENARIO_BYTES} bytes.")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path.name} cannot be read: {error.strerror}.") from None


def _scenario(file: _File, place: int, folder: Path) -> Scenario[Any, Any]:
    step, family = file.steps[place], family_named(file.model)
    if step.answer not in step.choices:
        advice = suggestion(step.answer, step.choices)
        raise refusal(f"steps.{place}.answer", f"this is not one of the choices. {advice}")
    if step.start.endswith(".json"):
        document = read_scenario(_content(folder / step.start)).document()
    else:
        try:
            document = example_named(family, step.start).document()
        except InputError as error:
            raise refusal(f"steps.{place}.start", str(error)) from None
    for path, value in step.set.items():
        try:
            document = with_value(document, path, value)
        except (LookupError, ValueError, AttributeError):
            raise refusal(f"steps.{place}.set", f"the scenario has no {shown(path)}.") from None
    if document["model"] != file.model:
        raise refusal(f"steps.{place}.start", f"use a scenario of the model {shown(file.model)}.")
    try:
        return with_colours(parse_scenario(document))
    except InputError as error:
        raise refusal(f"steps.{place}.set", str(error)) from None

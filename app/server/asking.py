"""What the operations that a page asks for have in common."""

import logging
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel, Field

from app.display.formatting import problem_on_page
from app.lessons.files import Lesson
from app.runtime.data_folder import DataFolder
from app.views import view_named
from app.views.data import EXPIRED
from app.views.history import MOST_FILES
from app.views.screen import Jobs, Screen, at_once, not_yet
from models.family.history import NamedFile
from models.inputs.document import Scenario
from models.inputs.paths import with_value
from models.inputs.problems import InputError
from models.numerics.workers import CallRunner
from models.scenario import family_named, parse_scenario

Reply = dict[str, Any]

_log = logging.getLogger(__name__)


class Upload(BaseModel):
    token: str = Field(max_length=64)
    name: str


class WithUploads(BaseModel):
    uploads: list[Upload] = Field([], max_length=MOST_FILES)
    answers: dict[str, str] = Field({}, max_length=500)
    """To what their reader guesses or asks."""


@dataclass(frozen=True)
class Services:
    """What an operation may use. Those that `Screen` has too are described there."""

    mapper: CallRunner
    lessons: Mapping[str, Lesson] = field(default_factory=dict)
    fetch: Callable[[str], bytes | None] = lambda token: None
    folder: DataFolder = field(default_factory=DataFolder)
    jobs: Jobs = at_once
    look_up: Jobs = not_yet
    upload: bytes | None = None
    checks_later: bool = False

    def files(self, asked: WithUploads) -> list[NamedFile]:
        # Each is looked for before any is missed, so that the page sends them again together.
        found = [(upload.name, self.fetch(upload.token)) for upload in asked.uploads]
        answers = tuple(sorted(asked.answers.items()))
        files = [
            NamedFile(name, content, answers) for name, content in found if content is not None
        ]
        if len(files) < len(found):
            raise InputError(EXPIRED)
        return files


class Draft(BaseModel):
    """A scenario as a page holds it, unchecked."""

    model: str
    draft: Any = None

    def conformed(self) -> Mapping[str, Any]:
        family = family_named(self.model)
        return family.conform(self.draft) if isinstance(self.draft, dict) else {}

    def scenario(self) -> Scenario[Any, Any]:
        draft = self.draft
        for path, value in self.conformed().items():
            draft = with_value(draft, path, value)
        return parse_scenario(draft)


class Page(Draft):
    view: str = "compare"
    options: dict[str, str] = Field(default_factory=dict, max_length=100)

    def screen(self, services: Services) -> Screen:
        return Screen(
            self.scenario(),
            services.mapper,
            self.options,
            services.jobs,
            services.look_up,
            view_named(family_named(self.model), self.view),
            services.upload,
            services.fetch,
            services.checks_later,
        )


def reply_from(operation: Callable[[], Reply]) -> Reply:
    """Bad input comes back as `problems`, never as an exception."""
    try:
        return operation()
    except InputError as error:
        return {
            "problems": [
                {"paths": problem.paths, "message": problem_on_page(problem)}
                for problem in error.problems
            ]
        }
    except Exception:
        _log.exception("A request could not be answered.")
        return {"failure": "The server could not compute this."}

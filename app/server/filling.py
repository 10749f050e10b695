"""A country's past, from the files on every country that the browser and the server hold."""

from typing import Any

from app.server.asking import Reply, Services, WithUploads
from models.family.history import Filled, HasHistory
from models.inputs.document import Scenario
from models.inputs.problems import InputError


def with_world_files(
    family: HasHistory, scenario: Scenario[Any, Any], asked: WithUploads, services: Services
) -> Filled | None:
    """None if they have nothing on it."""
    try:
        given = [*services.folder.world_files, *services.files(asked)]
        files = [*{file.content: file for file in given}.values()]
        mapper = services.folder.sparing(services.mapper)
        return family.take_files(scenario, files, mapper) if files else None
    except InputError:
        return None


def worth_remembering(family: HasHistory, asked: WithUploads, services: Services) -> list[Reply]:
    """Those of the uploads that hold many countries."""
    found = (family.world_file(file, services.mapper) for file in services.files(asked))
    return [
        {"token": upload.token, "answers": asked.answers, **about._asdict()}
        for upload, about in zip(asked.uploads, found, strict=True)
        if about
    ]

"""Changes to many fields at once, which the server works out and then describes."""

import json
from typing import Any

from app.display.palette import with_colours
from app.server.asking import Page, Reply, Services, WithUploads
from app.server.filling import with_world_files, worth_remembering
from app.views.own_table import table_preview
from app.views.screen import Screen
from models.family.history import HasHistory, NamedFile
from models.family.revisions import Revisable, Revision, TableReading
from models.inputs.document import Scenario
from models.inputs.problems import InputError
from models.scenario import read_scenario
from models.tables.guesses import Guesses
from models.words.messages import joined, say


class Revise(WithUploads):
    key: str
    choice: str = ""


class Revising(Page):
    revise: Revise


class Deriving(Page):
    derive: tuple[int, str]
    """A strategy's place, and the key of one of its offers."""


def derive(asked: Deriving, services: Services) -> Reply:
    screen, (place, offer) = asked.screen(services), asked.derive
    strategy = dict(enumerate(screen.scenario.strategies)).get(place)
    if strategy is None or offer not in strategy.offers:
        raise InputError("That strategy has changed; try again.")
    card = screen.family.card_offered(offer, screen.scenario, place)
    return {"action": {"add": card.model_dump(mode="json")}}


def revise(asked: Revising, services: Services) -> Reply:
    screen = asked.screen(services)
    try:
        return _revised(screen, asked.revise, services)
    except InputError as error:
        return {"refusal": str(error)}


def _revised(screen: Screen, asked: Revise, services: Services) -> Reply:
    family, scenario = screen.family, screen.scenario
    if isinstance(family, HasHistory) and asked.key == "match":
        matched = family.match(scenario, screen.mapper)
        return _offer(Revision(matched.scenario.document(), matched.said))
    if isinstance(family, HasHistory) and asked.key == "files":
        files = services.files(asked) or services.folder.world_files
        if not files:
            raise InputError(say("Choose at least one file."))
        return _past(family, screen, asked, files, services)
    if not isinstance(family, Revisable):
        raise InputError("This model has nothing of that kind to change.")
    if asked.uploads and asked.key in (own.key for own in family.own_tables):
        return _table(family, screen, asked, services)
    revision = family.revise(scenario, asked.key, asked.choice)
    if revision.starts_afresh and isinstance(family, HasHistory):  # noqa: SIM102
        if found := with_world_files(family, _checked(revision), asked, services):
            said = joined([revision.said, found.summary])
            view = "" if found.has_doses else revision.view
            revision = Revision(found.scenario.document(), said, view, starts_afresh=True)
    return _offer(revision)


def _past(
    family: HasHistory, screen: Screen, asked: Revise, files: list[NamedFile], services: Services
) -> Reply:
    """A file that is not wholly recognised is shown, for its roles to be chosen."""
    mapper = services.folder.sparing(screen.mapper)
    mapped = [own for own in family.mappings(files, mapper) if own.tables]
    told = [own for own in mapped if asked.answers.keys() & own.tables[0].keys]
    if unread := [own for own in mapped if own.problem]:
        return table_preview(unread[0], screen.options) | {"isInDoubt": True}
    preview = table_preview(
        TableReading((), tables=[t for own in told or mapped for t in own.tables]), {}
    )
    try:
        filled = family.take_files(screen.scenario, files, mapper)
    except InputError as error:
        return preview | {"refusal": str(error)}
    preview["notes"] = [remark.text for remark in filled.remarks if remark.kind != "Assumed"][:8]
    remembered = {"remember": worth_remembering(family, asked, services)}
    return preview | _offer(Revision(filled.scenario.document(), filled.summary)) | remembered


def _table(family: Revisable[Any, Any], screen: Screen, asked: Revise, services: Services) -> Reply:
    files = [file.content for file in services.files(asked)]
    guesses = Guesses(asked.answers, presumes=True)
    taking = family.take_table(screen.scenario, asked.key, files, guesses, screen.mapper)
    preview = table_preview(taking, screen.options)
    try:
        return preview | (_offer(taking.revision) if taking.revision else {})
    except InputError as error:
        return preview | {"refusal": str(error)}


def _checked(revision: Revision) -> Scenario[Any, Any]:
    return read_scenario(json.dumps(revision.document, separators=(",", ":")).encode())


def _offer(revision: Revision) -> Reply:
    action = {
        "draft": with_colours(_checked(revision)).document(),
        "view": revision.view or None,
        "isNewWork": revision.starts_afresh,
        "keepsOptions": True,
    }
    return {"action": {key: value for key, value in action.items() if value}, "said": revision.said}

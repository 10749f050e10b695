"""Opening a scenario from an example, a link, a file, a country or kept work."""

import base64
from typing import Any, Literal

from pydantic import BaseModel

from app.display.palette import with_colours
from app.server.asking import Draft, Reply, Services, WithUploads
from app.server.filling import with_world_files
from app.views import view_named
from models import links
from models.family.history import HasHistory
from models.inputs.document import Scenario
from models.inputs.problems import InputError
from models.scenario import example_named, family_named, read_scenario
from models.words.messages import joined


class Source(BaseModel):
    kind: Literal["preset", "link", "file", "country", "draft"]
    content: Any = ""
    """The preset's key, the link's token, the file's bytes in base64, `KEN,measles`, or a draft."""


class Opening(WithUploads):
    """`uploads` are the files on every country that the browser remembers."""

    model: str
    source: Source
    view: str = "compare"


def open_scenario(asked: Opening, services: Services) -> Reply:
    family, (kind, content) = family_named(asked.model), dict(asked.source).values()
    if kind == "draft":
        return _opened(Draft(model=asked.model, draft=content).scenario(), asked)
    try:
        if kind == "country":
            return _country(asked, services)
        if kind == "link":
            return _opened(links.decode(str(content)), asked)
        if kind == "file":
            return _opened(read_scenario(base64.b64decode(str(content))), asked)
        scenario = example_named(family, str(content)) if content else family.example()
    except InputError as error:
        # Nothing on the page holds these fields yet, so they are named as a file names them.
        raise InputError(str(error)) from None
    own = [preset for preset in family.presets if preset.view and preset.key == content]
    place = {"opensOn": {"view": own[0].view, "options": dict(own[0].options)}} if own else {}
    return _opened(scenario, asked) | place


def _opened(scenario: Scenario[Any, Any], asked: Opening) -> Reply:
    scenario = with_colours(scenario)
    view = view_named(family_named(scenario.model), asked.view)
    return {"draft": scenario.document(), "link": links.encode(scenario), "view": view}


def _country(asked: Opening, services: Services) -> Reply:
    if not isinstance(family := family_named(asked.model), HasHistory):
        raise InputError("This model knows no countries.")
    code, _, disease = str(asked.source.content).partition(",")
    scenario, said = family.stand_in(code, disease) or (family.for_country(code, disease), "")
    on_the_past = {"opensOn": {"view": "history", "options": {}}}
    if filled := with_world_files(family, scenario, asked, services):
        news = {"news": joined([said, filled.summary])}
        return _opened(filled.scenario, asked) | news | ({} if filled.has_doses else on_the_past)
    return _opened(scenario, asked) | {"said": said} | on_the_past

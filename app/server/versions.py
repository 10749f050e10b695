"""Two versions of a piece of work, side by side."""

from typing import Any

from pydantic import BaseModel

from app.display.panels import Panel
from app.exports.differences import differences
from app.figures.panels import render_all
from app.server.asking import Page, Reply, Services
from app.views.answer import answer


class TwoVersions(BaseModel):
    model: str
    drafts: tuple[Any, Any]


def set_side_by_side(asked: TwoVersions, services: Services) -> Reply:
    pages = (Page(model=asked.model, draft=draft) for draft in asked.drafts)
    first, second = (page.screen(services).without_faulty_cards() for page in pages)
    answers = [Panel(answer(screen, is_checked=False)) for screen in (first, second)]
    return {"answers": render_all(answers, [], {}), "differences": differences(first, second)}

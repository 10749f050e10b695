"""Keeping a headline short enough to quote."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import product

from app.views.screen import Screen
from app.views.verdict import period_phrase
from models.inputs.document import TODAY
from models.inputs.wording import mention
from models.words.messages import capitalised

MOST_WORDS = 35
NAME_WORDS = (100, 7, 5, 3, 2, 1)
"""A name is cut only when no shorter sentence would do."""


def fitted(
    screen: Screen, templates: Sequence[str], names: Mapping[str, str], **facts: object
) -> str:
    """The first that fits, with names cut only if none does. `baseline` and `period` are given."""
    before, period = screen.comparison.baseline.name, period_phrase(screen.scenario)
    for most, template in product(NAME_WORDS, templates):
        named = {key: mention(cut(name, most)) for key, name in names.items()}
        baseline = TODAY.lower() if before.startswith(TODAY) else f"“{cut(before, most)}”"
        said = template.format(**named, **facts, baseline=baseline, period=period)
        if len(said.split()) <= MOST_WORDS:
            break
    return said


def first_that_fits(wordings: Callable[[int], Iterable[str]]) -> str:
    """Given sentences from the fullest to the shortest, at each of `NAME_WORDS` in turn."""
    said = ""
    for said in (own for most in NAME_WORDS for own in wordings(most)):
        if len(said.split()) <= MOST_WORDS:
            return capitalised(said)
    return " ".join(said.split()[:MOST_WORDS]) + "…"


def cut(name: str, most: int) -> str:
    words = name.split()
    return name if len(words) <= most else " ".join(words[:most]).rstrip(",;:") + "…"

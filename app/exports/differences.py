"""What differs in the inputs of two scenarios."""

from collections.abc import Iterator, Mapping
from itertools import zip_longest
from typing import NamedTuple

from app.exports.inputs import TABLES, Input, inputs_of
from app.views.screen import Screen
from models.inputs.paths import value_at
from models.words.messages import say

_NONE, _OTHER = "—", say("Other figures")
_UNLISTED = {"reported": say("Reported cases"), "confirmed": say("Today’s programme confirmed")}
"""Inputs that the list of inputs has no row for."""


class Difference(NamedTuple):
    group: str
    label: str
    first: str
    second: str


def differences(first: Screen, second: Screen) -> list[Difference]:
    rows = [[row for row in inputs_of(screen) if row.path] for screen in (first, second)]
    documents = [screen.scenario.document() for screen in (first, second)]
    shared = [
        {f"{r.path} {r.label * (r.group == 'Ranges')}": r for r in own if not _is_card(r.path)}
        for own in rows
    ]
    found = [*_changed(*shared)]
    for key in shared[0].keys() & shared[1].keys():
        # A table's row only sums it up.
        row, path = shared[0][key], shared[0][key].path
        is_alike = _text(row) == _text(shared[1][key]) and row.group == TABLES
        if is_alike and value_at(documents[0], path) != value_at(documents[1], path):
            found.append(Difference(row.group, row.label, _text(row), _OTHER))
    for name, label in _UNLISTED.items():
        before, after = (document.get(name) for document in documents)
        if before != after:
            texts = [say("Yes") if own else say("No") for own in (before, after)]
            found.append(
                Difference("Setting", label, texts[0], _OTHER if before and after else texts[1])
            )
    return [*found, *_cards(first, second, rows)]


def _is_card(path: str) -> bool:
    return path.startswith("strategies.")


def _text(row: Input | None) -> str:
    return (row.text or str(row.value)) if row else _NONE


def _changed(first: Mapping[str, Input], second: Mapping[str, Input]) -> Iterator[Difference]:
    for key, row in {**first, **second}.items():
        before, after = _text(first.get(key)), _text(second.get(key))
        if before != after:
            yield Difference(row.group, row.label, before, after)


def _cards(first: Screen, second: Screen, rows: list[list[Input]]) -> Iterator[Difference]:
    """Cards that both have are passed over, so that removing one does not change all the rest."""
    cards = [
        {place: card for place, card in enumerate(screen.scenario.strategies) if not card.hidden}
        for screen in (first, second)
    ]
    programmes = [[card.programme() for card in own.values()] for own in cards]
    own = [
        [
            place
            for place, card in cards[side].items()
            if card.programme() not in programmes[1 - side]
        ]
        for side in (0, 1)
    ]
    for pair in zip_longest(*own):
        names = [cards[side][p].title if p is not None else _NONE for side, p in enumerate(pair)]
        if names[0] != names[1]:
            yield Difference("", say("Option"), *names)
        if None not in pair:
            prefixes = [f"strategies.{place}" for place in pair]
            changed = _changed(
                *(
                    {r.path.removeprefix(p): r for r in side if r.path.startswith(f"{p}.")}
                    for side, p in zip(rows, prefixes, strict=True)
                )
            )
            yield from (row for row in changed if [row.first, row.second] != names)

"""What the reader decided, and what it had to ask. The user can overrule any of it."""

import json
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import NamedTuple

from models.inputs.problems import InputError
from models.inputs.wording import shown, suggestion

BLANK = "(blank)"
"""A filter's name for an empty cell."""
_MOST_LISTED = 30


def folded(text: object) -> str:
    """For comparing names, however they were typed or stored."""
    return " ".join(unicodedata.normalize("NFKC", str(text)).casefold().replace("_", " ").split())


def _named(choice: str) -> str:
    """Long names often differ only at the end, and must be typed in full."""
    if len(choice) > 300:
        choice = f"{choice[:150]}…{choice[-150:]}"
    return json.dumps(choice, ensure_ascii=False).encode(errors="backslashreplace").decode()


def listing(choices: list[str], most: int = _MOST_LISTED) -> str:
    more = f" and {len(choices) - most} more" * (len(choices) > most)
    return ", ".join(map(_named, choices[:most])) + more


class Question(InputError):
    """Something that only the user can settle, and how to answer where there is no menu."""

    def __init__(self, doubt: str, instruction: str) -> None:
        super().__init__(f"{doubt} {instruction}")
        self.doubt = doubt


class Guess(NamedTuple):
    key: str
    label: str
    choices: Mapping[str, str]
    value: str | None
    """None while it is an open question."""


@dataclass
class Guesses:
    given: Mapping[str, str]
    """The user's answers, by key. A filter's key is `where:` and its column."""
    made: list[Guess] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def settle(
        self, key: str, label: str, choices: Mapping[str, str], guess: str | None, doubt: str = ""
    ) -> str:
        """The user's answer, or else the guess. A `doubt` is noted, or with no guess is asked."""
        answer = self.given.get(key)
        by_name = {folded(choice): choice for choice in choices}
        value = guess if answer is None else by_name.get(folded(answer))
        self.made.append(Guess(key, label, choices, value))
        if answer is not None and value is None:
            nearest = get_close_matches(folded(answer)[:80], by_name, n=1) * (len(choices) > 60)
            allowed = [*(by_name[name] for name in nearest), *choices][:60]
            raise InputError(f"{key}: there is no {shown(answer)}. {suggestion(answer, allowed)}")
        if value is None:
            raise Question(doubt, f"Set “{key}” to one of: {listing(list(choices))}.")
        if doubt and answer is None:
            self.notes.append(doubt)
        return value

    def is_on(self, key: str, label: str) -> bool:
        return self.settle(key, label, {"no": "No", "yes": "Yes"}, "no") == "yes"

"""What the reader decided, and what it had to ask. The user can overrule any of it."""

import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from models.inputs.problems import InputError
from models.inputs.wording import shown, suggestion

_MOST_LISTED = 30


def folded(text: object) -> str:
    """For comparing names, however they were typed or stored."""
    return " ".join(unicodedata.normalize("NFKC", str(text)).casefold().replace("_", " ").split())


def listing(choices: list[str]) -> str:
    more = f" and {len(choices) - _MOST_LISTED} more" * (len(choices) > _MOST_LISTED)
    return ", ".join(map(shown, choices[:_MOST_LISTED])) + more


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
            raise InputError(
                f"{key}: there is no {shown(answer)}. {suggestion(answer, list(choices)[:60])}"
            )
        if value is None:
            raise Question(doubt, f"Set “{key}” to one of: {listing(list(choices))}.")
        if doubt and answer is None:
            self.notes.append(doubt)
        return value

    def is_on(self, key: str, label: str) -> bool:
        return self.settle(key, label, {"no": "No", "yes": "Yes"}, "no") == "yes"

"""What the reader decided, and what it had to ask. The user can overrule any of it."""

import json
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from difflib import get_close_matches
from typing import Any, NamedTuple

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


def _instruction(key: str, choices: list[str]) -> str:
    option, _, column = key.partition(":")
    if column:
        return f"Set “{option}” to {_named(f'{column}=VALUE')}, with one of: {listing(choices)}."
    return f"Set “{key}” to one of: {listing(choices)}."


class Question(InputError):
    """Something that only the user can settle, and how to answer where there is no menu."""

    def __init__(self, doubt: str, instruction: str) -> None:
        super().__init__(f"{doubt} {instruction}")
        self.doubt = doubt


class Guess(NamedTuple):
    key: str
    label: str
    choices: Mapping[str, str]
    """Empty for an answer that is typed."""
    value: str | None
    """None while it is an open question."""
    doubt: str = ""
    """Why the user should look at it, if its value is only the likely one."""
    as_roles: Mapping[str, str] | None = None
    """If it is about columns' roles: the answers that accept it."""


@dataclass
class Guesses:
    given: Mapping[str, str]
    """The user's answers, by key. A filter's key is `where:` and its column."""
    made: list[Guess] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    presumes: bool = False
    """Whether `ask` goes on with the likely answer, which a page shows before it is used."""
    tables: list[Callable[[], Any]] = field(default_factory=list)

    def shown(self) -> list[Any]:
        """Each table that was read, as its mapping shows it."""
        return [table() for table in self.tables]

    def suggest(self, label: str, doubt: str, roles: Mapping[str, str]) -> None:
        self.made.append(Guess(next(iter(roles)), label, {}, "", doubt, roles))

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
            raise Question(doubt, _instruction(key, list(choices)))
        if doubt and answer is None:
            self.notes.append(doubt)
        return value

    def ask(self, key: str, label: str, choices: Mapping[str, str], likely: str, doubt: str) -> str:
        """For what a table cannot say, and a wrong guess at which would go unnoticed."""
        if key in self.given:
            return self.settle(key, label, choices, None)
        self.made.append(Guess(key, label, choices, likely, doubt))
        if not self.presumes:
            ranked = [likely, *(choice for choice in choices if choice != likely)]
            raise Question(doubt, f"{_instruction(key, ranked)} The first is the likeliest.")
        return likely

    def typed(self, key: str, label: str, likely: str, doubt: str, example: str) -> str:
        """The same for an answer in the user's own words. `likely` may be empty."""
        answer = self.given.get(key)
        self.made.append(Guess(key, label, {}, answer or likely or None, "" if answer else doubt))
        if not (answer or (likely and self.presumes)):
            raise Question(doubt, f"Set “{key}”, as in {likely or example}.")
        return answer or likely

    def is_on(self, key: str, label: str) -> bool:
        return self.settle(key, label, {"no": "No", "yes": "Yes"}, "no") == "yes"

    def answer(self, key: str, value: str) -> None:
        """Restates what the user gave, in the form in which it is offered."""
        self.given = {**self.given, key: value}

    def key_of(self, key: str) -> str:
        """As the user knows it."""
        return key


class SecondGuesses(Guesses):
    """For a second table, whose options are `NAME-sheet`, `role:NAME.COLUMN` and so on.

    It takes its filters from the `first`, so make it before the first table is filtered.
    """

    def __init__(self, first: Guesses, name: str) -> None:
        self._name = name
        marks = {f"{name}-": "", f"where:{name}.": "where:", f"role:{name}.": "role:"}
        own = {
            plain + key.removeprefix(mark): value
            for key, value in first.given.items()
            for mark, plain in marks.items()
            if key.startswith(mark)
        }
        first.given = {k: v for k, v in first.given.items() if not k.startswith(tuple(marks))}
        super().__init__(own, first.made, first.notes, first.presumes, first.tables)

    def key_of(self, key: str) -> str:
        option, _, column = key.partition(":")
        return f"{option}:{self._name}.{column}" if column else f"{self._name}-{key}"

    def _outwardly(self) -> Guesses:
        given = {self.key_of(key): value for key, value in self.given.items()}
        return Guesses(given, self.made, self.notes, self.presumes)

    def settle(
        self, key: str, label: str, choices: Mapping[str, str], guess: str | None, doubt: str = ""
    ) -> str:
        label = f"{label} ({self._name})"
        return self._outwardly().settle(self.key_of(key), label, choices, guess, doubt)

    def ask(self, key: str, label: str, choices: Mapping[str, str], likely: str, doubt: str) -> str:
        label = f"{label} ({self._name})"
        return self._outwardly().ask(self.key_of(key), label, choices, likely, doubt)

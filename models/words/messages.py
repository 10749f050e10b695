"""Messages: English text that keeps its template and values, so that it can be reworded last.

Gluing one to other text, as an f-string does, gives plain text that can no longer be translated.
"""

from collections.abc import Iterable, Sequence
from typing import Any, Literal, Self

Form = Literal["sentence", "plural", "number", "month", "day", "list", "joined", "capital"]


class Message(str):
    """As a string it is the English, which is what programs get."""

    form: Form
    parts: tuple[Any, ...]

    def __new__(cls, english: str, form: Form, *parts: Any) -> Self:
        message = super().__new__(cls, english)
        message.form, message.parts = form, parts
        return message

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return Message, (str.__str__(self), self.form, *self.parts)


def say(template: str, /, **values: object) -> str:
    """A whole sentence or label. Write the template out here, where translators' tools find it."""
    return Message(
        template.format_map(values) if values else template, "sentence", template, values
    )


def say_n(one: str, many: str, count: float, /, **values: object) -> str:
    """The same, in the form that suits a number, which is `{n}` unless that is given."""
    values = {"n": numeral(f"{count:,.12g}")} | values
    return Message(
        (one if count == 1 else many).format_map(values), "plural", one, many, count, values
    )


def numeral(digits: str) -> str:
    """A number as English writes it, perhaps with a percent sign."""
    return Message(digits, "number")


def listed(names: Sequence[str], most: int = 4) -> str:
    """For a sentence: "A, B and C"."""
    if len(names) > most:
        names = [*names[: most - 1], say_n("{n} other", "{n} others", len(names) - most + 1)]
    english = " and ".join(filter(None, [", ".join(names[:-1]), *names[-1:]]))
    return Message(english, "list", *names)


def joined(texts: Iterable[str], between: str = " ") -> str:
    """Whole sentences, or whole items, one after another. Empty ones are left out."""
    kept = [text for text in texts if text]
    return Message(between.join(kept), "joined", between, *kept)


def capitalised(text: str) -> str:
    """Unlike `str.capitalize`, this leaves "CRS cases" as it is."""
    return Message(text[:1].upper() + text[1:], "capital", text)

"""A reader's messages name its guesses by key. Each place that shows one has names of its own."""

import re
from collections.abc import Callable, Iterable

from models.tables.guesses import Guess

_KEY = re.compile(
    r'(?<=[Ss]et “)[\w-]+(?=”)|^(?:where:.*?|[\w-]+)(?=: (?:there is no |".*" is not allowed))'
)
_FILTER = re.compile(r'(?<=[Ss]et )“where” to "(.*?)=VALUE"')
_BY_MATCH = re.compile(r"set “match” to [^.]*\.$")


def _renamed(message: str, name: Callable[[str], str]) -> str:
    return _KEY.sub(lambda key: name(key[0]), message)


def with_flags(message: str) -> str:
    """A capital begins the label of a field of the scenario, which has no flag."""
    return _renamed(
        message, lambda key: "--" + key.replace(":", " ", 1) if key[0].islower() else key.lower()
    )


def with_keywords(message: str) -> str:
    def keyword(key: str) -> str:
        option, _, column = key.partition(":")
        return f'where["{column}"]' if column else option.replace("-", "_")

    return _renamed(_FILTER.sub(r'“where” to {"\1": VALUE}', message), keyword)


def with_labels(message: str, guesses: Iterable[Guess]) -> str:
    labels = {guess.key: guess.label for guess in guesses}
    message = _BY_MATCH.sub("choose it in its menu.", message)
    return _renamed(message, lambda key: labels.get(key, key))

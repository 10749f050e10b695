"""How a command is told to read a table, and how it prints that."""

import json
from argparse import Namespace
from collections.abc import Iterable, Sequence
from typing import NoReturn

from app.commands.streams import read_file, tell, write_json
from models.inputs.problems import refusal
from models.inputs.wording import shown
from models.tables.guesses import Guess
from models.tables.mapping import ShownTable, printed

_LONGEST = 2**20


def answers_of(options: Namespace, keys: Iterable[str]) -> dict[str, str]:
    """The mapping, and then those flags, the roles and the filters, as answers to a reader."""
    given = {key: getattr(options, key.replace("-", "_")) for key in keys}
    answers = {key: value for key, value in given.items() if value is not None}
    for flag in ("where", "role"):
        for condition in getattr(options, flag, ()):
            name, equals, value = (
                condition.partition("=") if flag == "where" else condition.rpartition("=")
            )
            if not equals or f"{flag}:{name}" in answers:
                raise refusal(
                    f"--{flag}",
                    f"{shown(condition)} is not allowed; use COLUMN=VALUE, once a column.",
                )
            answers[f"{flag}:{name}"] = value
    return (_mapping_in(options.mapping) if options.mapping else {}) | answers


def _mapping_in(name: str) -> dict[str, str]:
    content = read_file(name, _LONGEST)
    try:
        found = json.loads(content)
    except (ValueError, RecursionError):
        found = None
    if not (isinstance(found, dict) and all(isinstance(own, str) for own in found.values())):
        raise refusal("--mapping", f"{shown(name)} is not one; use what --print-mapping printed.")
    return found


def print_mapping(guesses: Sequence[Guess], tables: Sequence[ShownTable]) -> NoReturn:
    """What is only suggested is printed too, and named on standard error."""
    write_json(printed(guesses, tables))
    for guess in guesses:
        if guess.doubt or guess.value is None:
            tell(f"Check: {guess.doubt or guess.label}")
    for offered in {tuple(table.offered) for table in tables}:
        tell(f"Roles: {', '.join(offered)}.")
    raise SystemExit(0)

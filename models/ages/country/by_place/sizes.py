"""How many people each place has, from a second table or the country's provinces."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from models.ages.country.by_place import roles
from models.ages.country.by_place.listing import Listing, present, suits
from models.ages.country.names import in_a_sentence
from models.ages.data.provinces import PEOPLE_YEAR, provinces_of
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.numerics.workers import CallRunner
from models.tables.cells import SURE, sheet_scores
from models.tables.guesses import Guesses, folded, listing
from models.tables.name_matching import Matches, match_names

_LEFT_OUT, _MOST_MENUS, _MOST_OFFERED = "none", 20, 200


class Sizes(NamedTuple):
    people: dict[str, float]
    codes: list[dict[str, str]]
    source: str
    """As it is named within a sentence."""
    heading: str = ""
    """Of the names."""
    is_everyone: bool = False
    """They are whole populations, and not children or samples."""


def of_provinces(country: str) -> Sizes:
    provinces = provinces_of(country)
    return Sizes(
        {province.name: province.people for province in provinces},
        [{province.name: province.code for province in provinces}],
        f"the provinces of {in_a_sentence(country)} in {PEOPLE_YEAR}",
    )


def read_sizes(
    content: bytes, guesses: Guesses, mapper: CallRunner, beside: Listing, are_targets: bool
) -> Sizes:
    table = Listing(content, guesses, mapper, None)
    columns = roles.map_people(table.mapping, table.numbers, are_targets)
    table.gather(columns, beside.span.name)
    people, lacking = {}, []
    for name, values in table.values().items():
        people[name] = sum(present(values)) / len({cell.when for cell in table.places[name]})
        lacking += [name] * (0 < len(present(values)) < len(values))
    if lacking:
        guesses.notes.append(f"Some of the people are missing for {listing(lacking)}.")
    source = f"{shown(table.frame.names[columns[-1]])} in the table of sizes"
    is_everyone = table.mapping.roles[columns[0]] == "people"
    return Sizes(people, table.codes(), source, table.frame.names[table.name_column], is_everyone)


def sizes_elsewhere(content: bytes, table: Listing, guesses: Guesses, mapper: CallRunner) -> bool:
    """Whether its own file has sizes, in other rows or another sheet. `guesses` then say where."""
    sheet = next((guess.value for guess in guesses.made if guess.key == "sheet"), None)
    if "sheet" in guesses.given:
        return True
    if table.rows_of_sizes:
        guesses.given = {
            **table.rows_of_sizes,
            **({"sheet": sheet} if sheet else {}),
            **guesses.given,
        }
        return True
    scores = sheet_scores(content, mapper, partial(suits, None))
    return any(score >= SURE for name, score in scores.items() if name != sheet)


def paired(names: Sequence[str], codes: list[dict[str, str]], sizes: Sizes) -> Matches:
    """By code, unless the names show that the tables' codes are of different kinds."""
    others = list(sizes.people)
    by_name = match_names(names, others)
    best: dict[int, int] = {}
    for own in codes:
        for theirs in sizes.codes:
            ours, positions = _positions(names, own), _positions(others, theirs)
            pairs = {ours[code]: positions[code] for code in ours.keys() & positions.keys()}
            clashes = sum(by_name.pairs.get(k, other) != other for k, other in pairs.items())
            if len(pairs) > len(best) and clashes <= len(pairs) / 10:
                best = pairs
    return match_names(names, others, best) if best else by_name


def _positions(names: Sequence[str], codes: Mapping[str, str]) -> dict[str, int]:
    own = [folded(codes[name]).lstrip("0") for name in names]
    counts = Counter(own)
    return {code: position for position, code in enumerate(own) if code and counts[code] == 1}


def spread_matches(guesses: Guesses) -> None:
    """A command gives all its matches at once, and the page has a menu for each."""
    for pair in filter(str.strip, guesses.given.get("match", "").split(";")):
        name, equals, other = pair.partition("=")
        if not equals:
            raise InputError(f"match: {shown(pair)} is not allowed; use NAME=NAME; NAME=NAME.")
        guesses.answer(f"match:{folded(name)}", other.strip())


def settled(
    names: Sequence[str], matches: Matches, others: Sequence[str], guesses: Guesses
) -> dict[str, str]:
    """The user's own matches, for names that found none."""
    free = [others[position] for position in matches.unused]
    chosen: dict[str, str] = {}
    for count, (position, nearest) in enumerate(matches.unmatched.items()):
        name = names[position]
        key = f"match:{folded(name)}"
        if key not in guesses.given and (count >= _MOST_MENUS or not free):
            continue
        offered = free if key in guesses.given else free[:_MOST_OFFERED]
        choices = {_LEFT_OUT: "None of these"} | {other: other for other in (*nearest, *offered)}
        other = guesses.settle(key, f"“{name}” is", choices, _LEFT_OUT)
        if other in chosen.values():
            raise InputError(f"{shown(other)} is matched with two places; match it with one.")
        if other != _LEFT_OUT:
            chosen[name] = other
    return chosen

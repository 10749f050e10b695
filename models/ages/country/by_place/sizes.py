"""How many people each place has, from a second table or the country's provinces."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from models.ages.country.by_age.labels import age_label
from models.ages.country.by_place import headings
from models.ages.country.by_place.coverage import of_the_years
from models.ages.country.by_place.headings import has
from models.ages.country.by_place.listing import Listing, present
from models.ages.country.names import in_a_sentence
from models.ages.data.provinces import PEOPLE_YEAR, provinces_of
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.numerics.workers import CallRunner
from models.tables.guesses import Guesses, folded, listing
from models.tables.name_matching import Matches, match_names
from models.tables.vocabulary import plain_words

_LEFT_OUT, _MOST_MENUS, _MOST_OFFERED = "none", 20, 200


class Sizes(NamedTuple):
    people: dict[str, float]
    codes: list[dict[str, str]]
    source: str
    """As it is named within a sentence."""
    heading: str = ""
    """Of the names."""


def of_provinces(country: str) -> Sizes:
    provinces = provinces_of(country)
    return Sizes(
        {province.name: province.people for province in provinces},
        [{province.name: province.code for province in provinces}],
        f"the provinces of {in_a_sentence(country)} in {PEOPLE_YEAR}",
    )


def read_sizes(content: bytes, guesses: Guesses, mapper: CallRunner) -> Sizes:
    table = Listing(content, guesses, mapper, None, adds_bands=True)
    columns = _people_columns(table)
    read = [table.numbers(column) for column in columns]
    people, partial = {}, []
    for name in table.places:
        values = [value for own in read for value in own[name]]
        people[name] = sum(present(values)) / table.periods_in(name)
        partial += [name] * (0 < len(present(values)) < len(values))
    if partial:
        guesses.notes.append(f"Some of the people are missing for {listing(partial)}.")
    return Sizes(people, table.codes(), "the table of sizes", table.headings[table.name_column])


def _people_columns(table: Listing) -> list[int]:
    """One, or those of the ages or sexes that add up to it."""
    numbers, names = table.layout.numbers, table.headings
    named = [c for c in numbers if has(headings.WHOLE, names[c])] or [
        c for c in numbers if has(headings.PEOPLE, names[c]) or has(headings.DENOMINATOR, names[c])
    ]
    if "column" not in table.guesses.given:
        if dated := of_the_years(table, named or numbers):
            return dated[-1:]
        is_sexes = sorted(plain_words(names[c])[:1] for c in numbers) == ["f", "m"]
        if (
            not named
            and len(numbers) > 1
            and (is_sexes or all(age_label(names[c]) for c in numbers))
        ):
            table.guesses.notes.append(
                f"Sizes are the sum of {listing([names[c] for c in numbers])}."
            )
            return numbers
    likely = named or numbers
    doubt = "Several columns could hold the people." * (len(likely) > 1)
    return [table.choose("column", "People", numbers, likely[0], doubt)]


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

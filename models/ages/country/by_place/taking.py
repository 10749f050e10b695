"""Putting a table of places into a scenario, with an account of every place left out."""

from collections.abc import Sequence

from models.ages.country.by_place import sizes as sizing
from models.ages.country.by_place.coverage import Coverage, read_coverage
from models.ages.country.by_place.headings import noun_for
from models.ages.country.by_place.listing import Listing
from models.ages.country.by_place.sizes import Sizes
from models.ages.country.by_place.targets import retarget
from models.ages.country.previews import places_chart
from models.ages.data.countries import countries
from models.ages.inputs.places import MAX_COVERAGE, MAX_PLACES
from models.ages.inputs.scenario import AgesScenario
from models.family.revisions import Revision, TableReading
from models.inputs.problems import InputError
from models.inputs.validation import validate
from models.inputs.wording import shown
from models.numerics.workers import CallRunner
from models.tables.guesses import Guesses, SecondGuesses, folded, listing
from models.tables.name_matching import match_names

_GIVE_SIZES = "Add a column of people or denominators, or give a second table of sizes."
_SHARED_OUT = (
    "The scenario’s {people:,.0f} people are shared among these places. If they are only part of "
    "the country, set “Population”."
)
_MOST_NAMED = 200


def take_places(
    scenario: AgesScenario, files: Sequence[bytes], guesses: Guesses, mapper: CallRunner
) -> TableReading:
    p, document, warnings = scenario.parameters, scenario.document(), list[str]()
    try:
        sizing.spread_matches(guesses)
        for_sizes = SecondGuesses(guesses, "sizes")
        table = Listing(files[0], guesses, mapper, p.disease)
        if len(table.places) > 2 * MAX_PLACES:
            raise InputError(_miscounted(len(table.places)))
        coverage = read_coverage(table)
        names = _with_coverage(table, coverage, p.country, warnings)
        second = sizing.read_sizes(files[1], for_sizes, mapper) if len(files) > 1 else None
        people, source = _people(table, names, coverage, second, p.country, warnings)
        if not 2 <= len(people) <= MAX_PLACES:
            raise InputError(_miscounted(len(people)))
        shares = _shares(coverage, people, warnings)
        names = _as_provinces(list(people), p.country, guesses)
        _refuse_idle_answers(guesses)
        heading = f"{table.headings[table.name_column]} {second.heading if second else ''}"
        document["parameters"]["places"] = {
            "names": names,
            "people": list(people.values()),
            "coverage": shares,
            "noun": noun_for(heading, names, [c for own in table.codes() for c in own.values()]),
        }
        warnings += retarget(document, p.places, names) if p.places else []
        places = validate(AgesScenario, document).parameters.places
    except InputError as error:
        return TableReading(guesses.made, problem=error, warnings=warnings)
    assert places
    lowest = places.lowest_first[0]
    said = (
        f"Read {len(names):,} {places.noun}{f' for {table.span}' * bool(table.span)}, with sizes "
        f"from {source}. Coverage is lowest in {names[lowest]}, at {100 * shares[lowest]:.4g}%."
    )
    notes = [*dict.fromkeys(guesses.notes), _SHARED_OUT.format(people=scenario.population)]
    return TableReading(
        guesses.made, Revision(document, said), None, notes, warnings, places_chart(places)
    )


def _miscounted(count: int) -> str:
    return f"Give 2 to {MAX_PLACES:,} places with a coverage and a size; this table has {count:,}."


def _with_coverage(
    table: Listing, coverage: Coverage, country: str | None, warnings: list[str]
) -> list[str]:
    """The places that have one, without the row for all of them together."""
    names, sizes = list(table.places), coverage.sizes or {}
    everyone = sum(sizes.values())
    wholes = {n for n in sizes if len(sizes) > 5 and abs(2 * sizes[n] - everyone) < everyone / 200}
    if country:
        own = countries()[country]
        titles = {folded(name) for name in (own.name, *own.other_names)}
        titles -= set(map(folded, sizing.of_provinces(country).people))
        wholes |= {name for name in names if folded(name) in titles}
    if totals := list(dict.fromkeys([*sorted(wholes), *table.totals])):
        table.guesses.notes.append(f"Left out as totals: {listing(totals)}.")
    names = [name for name in names if name not in wholes]
    if blank := [name for name in names if name not in coverage.values]:
        warnings.append(
            f"Left out, as coverage is missing or suppressed: {listing(blank, _MOST_NAMED)}."
        )
    if table.absent:
        warnings.append(
            f"Left out, with no row for {table.span}: {listing(table.absent, _MOST_NAMED)}."
        )
    return [name for name in names if name in coverage.values]


def _people(
    table: Listing,
    names: list[str],
    coverage: Coverage,
    second: Sizes | None,
    country: str | None,
    warnings: list[str],
) -> tuple[dict[str, float], str]:
    """By place, and where they came from."""
    if second is None and coverage.sizes is not None:
        people, source = {n: coverage.sizes[n] for n in names}, shown(coverage.sizes_heading)
    else:
        if second is None and coverage.needs_denominators:
            raise InputError(f"The numbers look like doses, which need denominators. {_GIVE_SIZES}")
        sizes = second or (sizing.of_provinces(country) if country else None)
        if sizes is None or not sizes.people:
            raise InputError(f"The places have no sizes. {_GIVE_SIZES}")
        if second is None and len(names) > 2 * len(sizes.people):
            raise InputError(
                f"These {len(names):,} places have no sizes, and are too many to be "
                f"{sizes.source}. {_GIVE_SIZES}"
            )
        people, source = _joined(table, names, sizes, warnings), sizes.source
        if second is None and 2 * len(people) < len(names):
            raise InputError(
                f"Only {len(people):,} of {len(names):,} places are among {source}. {_GIVE_SIZES}"
            )
    if empty := [name for name, size in people.items() if not size]:
        warnings.append(f"Left out, as the size is missing or 0: {listing(empty, _MOST_NAMED)}.")
    return {name: size for name, size in people.items() if size}, source


def _joined(
    table: Listing, names: list[str], sizes: Sizes, warnings: list[str]
) -> dict[str, float]:
    others = list(sizes.people)
    matches = sizing.paired(names, table.codes(), sizes)
    pairs = {names[own]: others[other] for own, other in matches.pairs.items()}
    pairs |= sizing.settled(names, matches, others, table.guesses)
    lost = {names[k]: near for k, near in matches.unmatched.items() if names[k] not in pairs}
    if lost:
        told = [
            shown(name) + f" (nearest: {listing(list(near))})" * bool(near)
            for name, near in list(lost.items())[:_MOST_NAMED]
        ]
        more = f" and {len(lost) - len(told):,} more" * (len(lost) > len(told))
        warnings.append(
            f"Left out, with no match in {sizes.source}: {', '.join(told)}{more}. "
            "To keep one, set “match” to its name and the other, as NAME=NAME."
        )
    used = set(pairs.values())
    if spare := [other for other in others if other not in used]:
        table.guesses.notes.append(f"In {sizes.source}, but with no coverage: {listing(spare)}.")
    return {name: sizes.people[pairs[name]] for name in names if name in pairs}


def _shares(coverage: Coverage, people: dict[str, float], warnings: list[str]) -> list[float]:
    shares = {
        name: round(coverage.values[name] / (size if coverage.needs_denominators else 1), 10)
        for name, size in people.items()
    }
    highest = max(shares, key=shares.__getitem__)
    if shares[highest] > MAX_COVERAGE:
        raise InputError(
            f"{shown(highest)} would have a coverage of {shares[highest]:,.0%}, and the most is "
            f"{MAX_COVERAGE:,.0%}. Check its row, or set “unit”."
        )
    if shares[highest] < 0.1:
        warnings.append("Coverage is under 10% everywhere. Check the unit and the denominators.")
    if over := [name for name, share in shares.items() if share > 1]:
        warnings.append(
            f"Coverage is over 100% in {listing(over)}. A tally divides doses by a guess at the "
            "number of children, and counts visitors too. A survey asks the children who live "
            "there, so it ranks places better."
        )
    return list(shares.values())


def _as_provinces(names: list[str], country: str | None, guesses: Guesses) -> list[str]:
    """A place that the user matches with a province takes its name, so that a map can find it."""
    provinces = list(sizing.of_provinces(country).people) if country else []
    if not provinces or len(names) > 2 * len(provinces):
        return names
    matches = match_names(names, provinces)
    answered = {guess.key: guess.value for guess in guesses.made}
    renamed = {n: to for n in names if (to := answered.get(f"match:{folded(n)}")) in provinces}
    if len(matches.pairs) >= 0.75 * len(names):
        left = {
            k: near
            for k, near in matches.unmatched.items()
            if f"match:{folded(names[k])}" not in answered
        }
        renamed |= sizing.settled(names, matches._replace(unmatched=left), provinces, guesses)
        if strangers := [names[k] for k in left if names[k] not in renamed]:
            guesses.notes.append(
                f"Kept, but not among the country’s provinces: {listing(strangers)}. To put one on "
                "their map, set “match” to its name and the province’s, as NAME=NAME."
            )
    return [renamed.get(name) or name for name in names]


def _refuse_idle_answers(guesses: Guesses) -> None:
    """On a page, one may be left from another sheet or year, and has no menu to undo it."""
    asked = {guess.key for guess in guesses.made}
    for key in guesses.given.keys() - asked if not guesses.presumes else ():
        option, _, name = key.partition(":")
        if option == "match" and name:
            raise InputError(f"match: there is no {shown(name)} among the places with no match.")
        if option == "year":
            raise InputError("The table has no years, so do not set “year”.")

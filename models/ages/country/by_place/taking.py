"""Putting a table of places into a scenario, with an account of every place left out."""

import re
from collections.abc import Sequence
from statistics import median

from models.ages.country.by_place import roles
from models.ages.country.by_place import sizes as sizing
from models.ages.country.by_place.coverage import Coverage, periods_in_a_target, read_coverage
from models.ages.country.by_place.listing import A_TOTAL, Listing
from models.ages.country.by_place.sizes import Sizes
from models.ages.country.by_place.subtotals import sums_among
from models.ages.country.by_place.targets import retarget
from models.ages.country.previews import places_chart
from models.ages.country.starting import likely_disease
from models.ages.data.countries import countries
from models.ages.inputs.places import MAX_COVERAGE, MAX_PLACES
from models.ages.inputs.scenario import AgesScenario
from models.family.revisions import Revision, TableReading
from models.inputs.problems import InputError
from models.inputs.validation import validate
from models.inputs.wording import shown
from models.numerics.workers import CallRunner
from models.tables.guesses import Guesses, SecondGuesses, folded, listing
from models.tables.name_matching import KINDS_OF_PLACE, match_names
from models.tables.vocabulary import plain_words
from models.words.messages import say

_GIVE_SIZES = "Add a column of people or denominators, or give a second table of sizes."
_SHARED_OUT = (
    "The scenario’s {people:,.0f} people are shared among these places. If they are only part of "
    "the country, set “Population”."
)
_MOST_NAMED, _MOST_OF_A_PART = 200, 0.8
_ONS_AUTHORITY = re.compile(r"(E0[6-9]|E10|W06|S12)\d{6}")


def take_places(
    scenario: AgesScenario, files: Sequence[bytes], guesses: Guesses, mapper: CallRunner
) -> TableReading:
    p, document, warnings = scenario.parameters, scenario.document(), list[str]()
    try:
        sizing.spread_matches(guesses)
        for_sizes = SecondGuesses(guesses, "sizes")
        table = Listing(files[0], guesses, mapper, likely_disease(p))
        coverage = read_coverage(table)
        if len(table.places) > 2 * MAX_PLACES:
            raise InputError(_miscounted(len(table.places)))
        second = _second_table(files, table, coverage, for_sizes, mapper)
        names = _with_coverage(table, coverage, p.country, warnings)
        sizes = _people(table, names, coverage, second, p.country, warnings)
        people = _without_sums(table, sizes.people, coverage)
        if not 2 <= len(people) <= MAX_PLACES:
            raise InputError(_miscounted(len(people)))
        shares, arithmetic = _shares(table, coverage, people, warnings)
        names = _as_provinces(list(people), p.country, guesses)
        _refuse_idle_answers(guesses)
        heading = f"{table.frame.names[table.name_column]} {sizes.heading}"
        whole = scenario.population / ((p.places and p.places.part) or 1)
        part = _part(names, sum(people.values()) / whole if sizes.is_everyone else 1, p.country)
        document["population"] = max(round(whole * (part or 1)), 1)
        document["parameters"]["places"] = {
            "names": names,
            "people": list(people.values()),
            "coverage": shares,
            "noun": _noun(heading, names, [c for own in table.codes() for c in own.values()]),
            "part": part,
        }
        warnings += retarget(document, p.places, names) if p.places else []
        places = validate(AgesScenario, document).parameters.places
    except InputError as error:
        return TableReading(guesses.made, problem=error, warnings=warnings, tables=guesses.shown())
    assert places
    lowest, span = places.lowest_first[0], table.span.name
    said = (
        f"Read {len(names):,} {places.noun}{f' for {span}' * bool(span)}, with sizes "
        f"from {sizes.source}. Coverage is lowest in {names[lowest]}, at "
        f"{100 * shares[lowest]:.4g}%."
    )
    if part:
        said += f" They are a part of the country, with {document['population']:,} people."
    notes = [*dict.fromkeys(guesses.notes), *[_SHARED_OUT.format(people=whole)] * (not part)]
    revision, chart = Revision(document, said), places_chart(places)
    return TableReading(
        guesses.made, revision, None, notes, warnings, chart, guesses.shown(), arithmetic
    )


def _second_table(
    files: Sequence[bytes], table: Listing, coverage: Coverage, guesses: Guesses, mapper: CallRunner
) -> Sizes | None:
    is_needed = coverage.sizes is None
    if len(files) > 1 or (is_needed and sizing.sizes_elsewhere(files[0], table, guesses, mapper)):
        return sizing.read_sizes(files[-1], guesses, mapper, table, coverage.are_doses)
    mapping, unknown = table.mapping, roles.could_be_sizes(table.mapping, table.numbers)
    if is_needed or (coverage.are_doses and not (mapping.columns("target") or mapping.told)):
        is_open = "people" not in table.guesses.given
        mapping.confirm_unused("target", unknown * is_open, "Does a column hold the places’ sizes?")
    return None


def _without_sums(table: Listing, people: dict[str, float], coverage: Coverage) -> dict[str, float]:
    sums = sums_among(people, coverage.values, coverage.are_doses)
    table.leave_out(sums, A_TOTAL)
    if totals := list(dict.fromkeys([*sums, *table.totals])):
        table.guesses.notes.append(f"Left out as totals: {listing(totals)}.")
    return {name: size for name, size in people.items() if name not in sums}


def _part(names: list[str], share: float, country: str | None) -> float | None:
    """Of the country's people, by its provinces or else by the `share` that the table gives."""
    if not country:
        return None
    provinces = sizing.of_provinces(country).people
    pairs = match_names(names, [*provinces]).pairs
    if len(pairs) == len(names) and any(provinces.values()):
        share = sum([*provinces.values()][k] for k in pairs.values()) / sum(provinces.values())
    # Far fewer than that are a sample, or thousands.
    return round(share, 6) if 0.002 < share < _MOST_OF_A_PART else None


def _noun(heading: str, names: list[str], codes: list[str]) -> str:
    """From a word that most names have, or else from their heading or codes."""
    sample = [plain_words(name).split() for name in names[:200]]
    usual = [k for k in KINDS_OF_PLACE if 2 * sum(k in words for words in sample) > len(sample)]
    plurals = KINDS_OF_PLACE | {plural: plural for plural in KINDS_OF_PLACE.values()}
    by_code = ["authority"] * any(map(_ONS_AUTHORITY.fullmatch, codes))
    words = [*usual, *plain_words(heading).replace("sub county", "subcounty").split(), *by_code]
    return next((plurals[word] for word in words if word in plurals), "places")


def _miscounted(count: int) -> str:
    return f"Give 2 to {MAX_PLACES:,} places with a coverage and a size; this table has {count:,}."


def _with_coverage(
    table: Listing, coverage: Coverage, country: str | None, warnings: list[str]
) -> list[str]:
    """The places that have one, without the row for all of them together."""
    names, wholes = list(table.places), set[str]()
    if country:
        own = countries()[country]
        titles = {folded(name) for name in (own.name, *own.other_names)}
        titles -= set(map(folded, sizing.of_provinces(country).people))
        wholes |= {name for name in names if folded(name) in titles}
    table.totals += sorted(wholes)
    table.leave_out([*wholes], A_TOTAL)
    names = [name for name in names if name not in wholes]
    if blank := [name for name in names if name not in coverage.values]:
        table.leave_out(blank, say("No coverage"))
        warnings.append(
            f"Left out, as coverage is missing or suppressed: {listing(blank, _MOST_NAMED)}."
        )
    if table.absent:
        warnings.append(
            f"Left out, with no row for {table.span.name}: {listing(table.absent, _MOST_NAMED)}."
        )
    return [name for name in names if name in coverage.values]


def _people(
    table: Listing,
    names: list[str],
    coverage: Coverage,
    second: Sizes | None,
    country: str | None,
    warnings: list[str],
) -> Sizes:
    if second is None and coverage.sizes is not None:
        people, heading = {n: coverage.sizes[n] for n in names}, coverage.sizes_heading
        is_everyone = bool(table.mapping.columns("people")) and not coverage.are_doses
        sizes = Sizes(people, [], shown(heading), "", is_everyone)
    else:
        if second is None and coverage.are_doses:
            raise InputError(f"The numbers look like doses, which need denominators. {_GIVE_SIZES}")
        sizes = second or (sizing.of_provinces(country) if country else Sizes({}, [], ""))
        if not sizes.people:
            raise InputError(f"The places have no sizes. {_GIVE_SIZES}")
        if second is None and len(names) > 2 * len(sizes.people):
            raise InputError(
                f"These {len(names):,} places have no sizes, and are too many to be "
                f"{sizes.source}. {_GIVE_SIZES}"
            )
        people = _joined(table, names, sizes, warnings)
        if second is None and 2 * len(people) < len(names):
            raise InputError(
                f"Only {len(people):,} of {len(names):,} places are among {sizes.source}. "
                f"{_GIVE_SIZES}"
            )
    if empty := [name for name, size in people.items() if not size]:
        warnings.append(f"Left out, as the size is missing or 0: {listing(empty, _MOST_NAMED)}.")
    table.leave_out([name for name in names if not people.get(name)], say("No size"))
    return sizes._replace(people={name: size for name, size in people.items() if size})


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


def _shares(
    table: Listing, coverage: Coverage, people: dict[str, float], warnings: list[str]
) -> tuple[list[float], str]:
    """With the arithmetic of the first."""
    shares, first = {name: coverage.values[name] for name in people}, next(iter(people))
    working = f"{100 * shares[first]:.4g}%"
    if coverage.are_doses:
        periods = periods_in_a_target(shares, people, table.span.parts, table.guesses)
        working = f"{periods * shares[first]:,.0f} ÷ {people[first]:,.0f}"
        shares = {name: periods * doses / people[name] for name, doses in shares.items()}
        if periods > 1 and (short := [name for name in coverage.short if name in people]):
            warnings.append(
                f"Doses for part of the year were scaled to the whole, in {listing(short)}."
            )
    if coverage.is_opposite:
        working, shares = f"100% − {working}", {name: 1 - share for name, share in shares.items()}
        table.guesses.notes.append(
            "Coverage is what is left of 100%. Those with no dose of any vaccine are fewer "
            "than those who miss this one."
        )
        if min(shares.values()) < 0:
            raise InputError(
                "More than 100% would be unvaccinated. Check the column, or set “unit”."
            )
    shares = {name: round(share, 10) for name, share in shares.items()}
    is_worked = coverage.are_doses or coverage.is_opposite
    arithmetic = (
        f"{first}: {working} = {100 * shares[first]:.4g}%"
        if is_worked
        else f"{first}: {working} of {people[first]:,.0f}"
    )
    highest = max(shares, key=shares.__getitem__)
    if shares[highest] > MAX_COVERAGE:
        row, column, _ = table.places[highest][0]
        raise table.mapping.refusal(
            row,
            column,
            f"Line {row.line}: {shown(highest)} would have a coverage of "
            f"{shares[highest]:,.0%}, and the most is "
            f"{MAX_COVERAGE:,.0%}. Check its row, or set “unit”.",
        )
    if shares[highest] < 0.1:
        warnings.append("Coverage is under 10% everywhere. Check the unit and the denominators.")
    middle = median(shares.values())
    for name in [n for n, own in shares.items() if own > 2.5 or 0 < own < min(0.015, middle / 20)][
        :5
    ]:
        line = table.places[name][0].row.line
        warnings.append(
            f"Line {line}: {shown(name)} has {100 * shares[name]:.4g}%, unlike the rest. Check "
            "that cell."
        )
    if over := [name for name, share in shares.items() if share > 1]:
        warnings.append(
            f"Coverage is over 100% in {listing(over)}. A tally divides doses by a guess at the "
            "number of children, and counts visitors too. A survey asks the children who live "
            "there, so it ranks places better."
        )
    return list(shares.values()), arithmetic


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

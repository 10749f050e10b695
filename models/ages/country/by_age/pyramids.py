"""Populations by age: for one year or many, with the sexes together or apart."""

import math
import re
from collections import defaultdict
from typing import Any

import numpy as np

from models.ages.country.by_age import labels
from models.ages.country.by_age.bands import Band, gaps_in, in_words
from models.ages.country.by_age.entries import Entry, Reader, year_in
from models.ages.country.by_age.labels import Sex, sex_in
from models.ages.country.names import in_a_sentence
from models.ages.data.age_tables import COHORTS, MAX_PYRAMIDS, MONTHS, OLDEST
from models.ages.data.countries import demography_of
from models.ages.data.life_left import ALIVE
from models.ages.inputs.demography import people_at
from models.ages.inputs.parameters import AgesParameters
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.numerics.conventions import Array
from models.tables.headings import says, words_for
from models.tables.numbers import readings

_UNITS = {"people": "People", "thousands": "Thousands of people"}
_THOUSANDS = re.compile(r"thousands?|milliers|\bmiles\b|milhares|\(\s*'?0{3}s?\s*\)|x ?1,?000")
_DERIVED = words_for("ratio")
_OLD_ENOUGH, _WIDEST_OPEN, _ODD = 80, 10, 5

People = dict[Band, float]


def read_pyramids(reader: Reader, parameters: AgesParameters, title: str) -> list[dict[str, Any]]:
    """`title` is the text above the numbers, which may give their unit."""
    by_year = _people_by_year(reader, parameters.start_year)
    if len(by_year) > MAX_PYRAMIDS:
        raise InputError(f"The table has {len(by_year)} years; the limit is {MAX_PYRAMIDS}.")
    nearest = min(by_year, key=lambda year: abs(year - parameters.start_year))
    scale = _scale(reader, by_year[nearest], nearest, title)
    shapes = {year: _shape(parameters.country, year) for year in by_year}
    fills = _other_ages(reader, parameters, by_year)
    pyramids = []
    for year, people in sorted(by_year.items()):
        people = _thinned(_completed(people, shapes[year], fills), shapes[year], reader, parameters)
        counts = [float(f"{scale * count:.12g}") for count in people.values()]
        pyramids.append({"year": year, "ages": [band.low for band in people], "people": counts})
    if len(pyramids) == 1:
        reader.guesses.notes.append("With one year’s figures, the population stays as it is.")
    return pyramids


def _people_by_year(reader: Reader, start: int) -> dict[float, People]:
    entries, names = reader.entries(adds_sexes=True, keeps_years=True), reader.frame.names
    columns = _columns(reader)
    values = reader.values([entry.row for entry in entries], columns, are_counts=True)
    for place, column in enumerate(columns):
        _remark_on_odd_bands(reader, column, entries, [row[place] for row in values])
    found: dict[float, dict[Sex, People]] = defaultdict(lambda: defaultdict(dict))
    for entry, row in zip(entries, values, strict=True):
        for column, value in zip(columns, row, strict=True):
            year = entry.year or year_in(names[column])
            sex = sex_in(names[column]) or entry.sex or "both"
            found[year + 0.5 if year else start][sex][entry.band] = value
    return {year: _sexes_together(by_sex, reader) for year, by_sex in found.items()}


def _remark_on_odd_bands(
    reader: Reader, column: int, entries: list[Entry], counts: list[float]
) -> None:
    """For the first year and sex alone, since a slip is rarely in a long file."""
    own = [(e, n) for e, n in zip(entries, counts, strict=True) if e[1:3] == entries[0][1:3]]
    young = [(e.row, n / (e.band.end - e.band.low)) for e, n in own if e.band.end <= _OLD_ENOUGH]
    for place, (row, density) in enumerate(young if len(young) > 2 else ()):
        near = [
            other
            for k, (_, other) in enumerate(young)
            if 0 < abs(k - place) < 3 - (0 < place < len(young) - 1)
        ]
        if density > _ODD * max(near) or _ODD * density < min(near):
            cell = shown(row.cells[column])
            reader.warnings.append(
                f"Line {row.line}: {cell} is far from the bands beside it. Check that cell."
            )
    if len(own) == len(entries) and len(reader.totals) == 1 and not reader.is_narrowed:
        stated, total = readings(reader.totals[0].cells[column]), sum(counts)
        if (
            stated
            and all(abs(value - total) > total / 100 for value in stated)
            and max(stated) > total / 2
        ):
            line = reader.totals[0].line
            reader.warnings.append(
                f"Line {line}: the total is {max(stated):,.0f}, but the bands add up to "
                f"{total:,.0f}."
            )


def _columns(reader: Reader) -> list[int]:
    """At most one for each year and sex."""
    names, columns = reader.frame.names, reader.numeric
    if told := reader.mapping.columns("value"):
        if len({(year_in(names[c]), sex_in(names[c])) for c in told}) < len(told):
            raise InputError(
                "Several columns are set to hold the same people. Set all but one to “Not used”."
            )
        return told
    columns = [c for c in columns if not _DERIVED.search(reader.words[c])] or columns
    kinds = [(year_in(names[c]), sex_in(names[c]) or "both") for c in columns]
    is_known = all(
        year_in(names[c]) or sex_in(names[c]) or says(names[c], "whole", "people") for c in columns
    )
    if (
        len(set(kinds)) == len(kinds)
        and (is_known or len(kinds) == 1)
        and "column" not in reader.guesses.given
    ):
        return reader.mapping.fill("value", columns)
    totals = [c for c in columns if labels.TOTAL.fullmatch(reader.words[c])]
    return [reader.chosen_column(columns, (totals or columns)[0], "the people")]


def _sexes_together(by_sex: dict[Sex, People], reader: Reader) -> People:
    if "both" in by_sex:
        return by_sex["both"]
    if len(by_sex) == 1:
        ((sex, people),) = by_sex.items()
        if not any(key == "column" or key.startswith("where:") for key in reader.guesses.given):
            raise InputError(f"The table has only {sex}s. Give both sexes, or their total.")
        reader.warnings += [f"These are only the {sex}s."] * (not reader.warnings)
        return people
    men, women = by_sex["male"], by_sex["female"]
    if lacking := sorted(men.keys() ^ women.keys()):
        raise InputError(f"The ages {in_words(lacking)} are given for only one sex.")
    return {band: men[band] + women[band] for band in men}


def _scale(reader: Reader, people: People, year: float, title: str) -> float:
    guesses, total, country = reader.guesses, sum(people.values()), reader.country
    national = float(people_at(demography_of(country)[0], year).sum()) if country else 0.0
    has_fractions = total < 2e6 and any(count % 0.5 for count in people.values())
    is_said = _THOUSANDS.search(title.casefold())
    if not is_said and (has_fractions or national / 3 < 1000 * total < 1.5 * national):
        doubt = f"The numbers add up to only {total:,.0f}. Are they people, or thousands?"
        unit = guesses.ask("unit", "The numbers are", _UNITS, "thousands", doubt)
    else:
        unit = guesses.settle(
            "unit", "The numbers are", _UNITS, "thousands" if is_said else "people"
        )
    scale = 1000 if unit == "thousands" else 1
    if abs(total - 100) < 0.6 or abs(total - 1) < 0.006:
        reader.warnings.append(
            f"The numbers add up to {total:.3g}, so they look like shares. Set the population."
        )
    elif country and scale * total > 2 * national:
        times, place = scale * total / national, in_a_sentence(country)
        reader.warnings.append(f"That is {times:,.0f} times as many people as {place} has.")
    return scale


def _shape(country: str | None, year: float) -> Array:
    """By cohort, for sharing out ages that a table does not part."""
    return people_at(demography_of(country)[0], year) + 1e-9 if country else ALIVE[:COHORTS]


def _cohorts(band: Band) -> slice:
    return slice(round(MONTHS * band.low), round(MONTHS * min(band.end, OLDEST)))


def _other_ages(reader: Reader, p: AgesParameters, by_year: dict[float, People]) -> bool:
    """Whether the ages that the table stops short of are to be filled in."""
    for people in by_year.values():
        *_, (before, previous), (last, count) = [(Band(0, 0), math.inf), *people.items()]
        # Bare numbers do not say that the last band is open, but its size may.
        if (
            last.end - last.low == before.end - before.low
            and count > 1.5 * previous
            and last.low < 60
        ):
            del people[last]
            people[Band(last.low, math.inf)] = count
    bands = max((list(people) for people in by_year.values()), key=lambda own: len(gaps_in(own)))
    gaps = gaps_in(bands)
    if inner := [gap for gap in gaps if 0 < gap.low < bands[-1].low]:
        raise InputError(f"The table has nobody {in_words(inner)}: the bands leave a gap there.")
    if not (gaps := [gap for gap in gaps if gap.low < _OLD_ENOUGH]):
        return False
    fault = (
        f"starts at age {bands[0].low:g}"
        if bands[0].low
        else f"stops at age {math.ceil(bands[-1].end) - 1}"
    )
    source = f"the population of {in_a_sentence(p.country)}" if p.country else "a life table"
    choices = {"fill": f"In proportion to {source}", "nobody": "There is nobody of those ages"}
    doubt = f"The table {fault}, as no population does. What of those {in_words(gaps)}?"
    answer = reader.guesses.ask("other-ages", "Other ages", choices, "fill", doubt)
    taken = f"were filled in from {source}" if answer == "fill" else "are taken to be nobody"
    reader.warnings.append(f"The table {fault}. Those {in_words(gaps)} {taken}.")
    return answer == "fill"


def _completed(people: People, shape: Array, fills: bool) -> People:
    """With every age up to 100, and anyone older in the band before."""
    young = {band: count for band, count in people.items() if band.low < OLDEST}
    if not young or not sum(people.values()):
        raise InputError(f"The table holds nobody under {OLDEST}.")
    young[max(young)] += sum(count for band, count in people.items() if band not in young)
    scale = sum(young.values()) / sum(float(shape[_cohorts(band)].sum()) for band in young)
    for gap in gaps_in(list(young)):
        young[gap] = round(scale * float(shape[_cohorts(gap)].sum()), 3) * fills
    return dict(sorted(young.items()))


def _thinned(people: People, shape: Array, reader: Reader, p: AgesParameters) -> People:
    """The model spreads a band evenly, which would make a wide last one far too old."""
    last, count = next(reversed(people.items()))
    if not count or OLDEST - last.low <= _WIDEST_OPEN:
        return people
    lows = [last.low, *range(5 * (int(last.low) // 5 + 1), OLDEST, 5)]
    parts = list(map(Band, lows, [*lows[1:], OLDEST]))
    weights = np.array([shape[_cohorts(band)].sum() for band in parts])
    source = f"as in {in_a_sentence(p.country)}" if p.country else "by a life table"
    reader.guesses.notes.append(f"Those {last.words} were thinned with age, {source}.")
    del people[last]
    return people | dict(zip(parts, (count * weights / weights.sum()).tolist(), strict=True))

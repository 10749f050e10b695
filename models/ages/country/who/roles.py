"""ColumnMap a table on countries' pasts, and telling which kind it is."""

import re
from typing import Literal

from models.ages.country.dose_names import DISEASES_NAMED, doses_named, vaccines_in
from models.ages.country.names import code_of
from models.tables.headings import says, words_for
from models.tables.mapping import ColumnMap
from models.tables.numbers import looks_numeric, readings
from models.tables.spans import When, stem_of, when_of
from models.tables.vocabulary import plain_words

Kind = Literal["coverage", "campaigns", "cases"]

DOSE_ROLES = ("first dose", "second dose")
_OF_ANY = {"country": "country", "year": "period", "vaccine": "vaccine", "ages": "age"}
_OF_SERIES = {
    "part_of_year": "period",
    "source": "source",
    "disease": "disease",
    "value": "coverage",
}
_OF_CAMPAIGNS = {
    **{term: term for term in ("start", "status", "extent", "activity", "survey", "remarks")},
    **{"aimed_at": "target", "reached": "doses", "tally": "coverage"},
}
"""Terms of headings.toml, and the roles that they fill."""
OFFERED = (
    *dict.fromkeys(["country", "period", *DOSE_ROLES, "cases", *_OF_ANY.values()]),
    *dict.fromkeys([*_OF_SERIES.values(), *_OF_CAMPAIGNS.values()]),
)
_NEEDED = {
    "survey": "Does a column hold coverage by survey? It would be preferred to the tally.",
    "coverage": "Does a column hold the coverage by tally?",
    "status": "Does a column say whether each campaign was done, or only planned?",
    "extent": "Does a column say whether each campaign was national?",
}
_TELLING = {
    "status": re.compile(r"done|planned|completed"),
    "extent": re.compile(r"(sub ?)?national"),
}


def map_columns(mapping: ColumnMap) -> list[Kind]:
    """One sheet may give both coverage and cases."""
    names = mapping.frame.names
    _fill(mapping, _OF_ANY)
    if not mapping.columns("country"):
        mapping.fill("country", [c for c in mapping.free() if _are_countries(_cells(mapping, c))])
    if all(map(mapping.columns, ("vaccine", "age", "country"))):
        _fill(mapping, _OF_CAMPAIGNS)
        if mapping.columns("period", "start"):
            _ask_of_campaigns(mapping)
            return ["campaigns"]
    _fill(mapping, _OF_SERIES)
    mapping.fill("period", [c for c in mapping.free() if plain_words(names[c]) == "period"])
    for column in mapping.free():
        stem = stem_of(names[column])
        cells = _cells(mapping, column)
        if (doses := doses_named(stem)) and not cells & {"True", "False", "TRUE", "FALSE"}:
            mapping.fill(DOSE_ROLES[any(code.endswith("2") for code in doses)], [column])
        elif _names_cases(stem):
            mapping.fill("cases", [column])
    dated = [c for c in mapping.free() if not stem_of(names[c]) and when_of([names[c]]) != When()]
    is_of_doses = bool(mapping.columns("vaccine"))
    if not mapping.columns("coverage", "cases", *DOSE_ROLES):
        is_by_month = any(when_of([names[column]]).parts > 1 for column in dated)
        if is_of_doses or mapping.columns("disease") or is_by_month:
            mapping.fill("coverage" if is_of_doses else "cases", dated)
    elif not is_of_doses and mapping.columns("disease"):
        mapping.roles |= {c: "cases" for c in mapping.columns("coverage") if c not in mapping.told}
    figures = mapping.columns("coverage", "cases", *DOSE_ROLES)
    if not (mapping.columns("period") or any(when_of([names[c]]).year for c in figures)):
        return []
    holds: dict[Kind, object] = {
        "coverage": mapping.columns(*DOSE_ROLES) or (is_of_doses and mapping.columns("coverage")),
        "cases": mapping.columns("cases"),
    }
    kinds = [kind for kind, is_held in holds.items() if is_held]
    if kinds and not mapping.told:
        _ask_of_series(mapping, kinds)
    return kinds


def _fill(mapping: ColumnMap, roles: dict[str, str]) -> None:
    for term, role in roles.items():
        if role not in mapping.told.values():
            mapping.fill(role, [c for c in mapping.free() if says(mapping.frame.names[c], term)])


def _cells(mapping: ColumnMap, column: int) -> set[str]:
    return {row.cells[column] for row in mapping.frame.rows[:3000]} - {""}


def _are_countries(cells: set[str]) -> bool:
    return bool(cells) and not any(map(looks_numeric, cells)) and all(map(code_of, cells))


def _names_cases(stem: str) -> bool:
    """With no word that would make them only some of the cases, or something else."""
    rest = words_for("all_cases", *DISEASES_NAMED).sub("", stem).strip()
    is_counted = says(stem, "cases", "count") or bool(vaccines_in(stem))
    return not rest and is_counted and len(_diseases(stem)) < 2 and stem != "total"


def _diseases(text: str) -> frozenset[str]:
    return vaccines_in(text) - {"other"}


def _percentages(mapping: ColumnMap) -> list[int]:
    """The unused columns that could hold some."""

    def are_percentages(cells: set[str]) -> bool:
        values = [min(found) for cell in cells if (found := readings(cell))]
        return sum(0 < value <= 150 for value in values) > len(cells) / 2

    unused = (c for c in mapping.free() if mapping.frame.names[c] != "column 1")
    return [column for column in unused if are_percentages(_cells(mapping, column))]


def _ask_of_campaigns(mapping: ColumnMap) -> None:
    for role, doubt in _NEEDED.items():
        if role in _TELLING:
            words = {c: map(plain_words, _cells(mapping, c)) for c in mapping.free()}
            could = [c for c, own in words.items() if any(map(_TELLING[role].fullmatch, own))]
        else:
            could = _percentages(mapping)
        if not mapping.columns(role):
            mapping.confirm_unused(role, could, doubt)


def _ask_of_series(mapping: ColumnMap, kinds: list[Kind]) -> None:
    unknown = [
        c for c in _percentages(mapping) if not says(mapping.frame.names[c], "aside", "code")
    ]
    unknown = [
        c
        for c in unknown
        if not (vaccines_in(mapping.frame.names[c]) or says(mapping.frame.names[c], "rate"))
    ]
    for role in DOSE_ROLES if "coverage" in kinds and not mapping.columns("vaccine") else ():
        if not mapping.columns(role):
            mapping.confirm_unused(role, unknown, f"Does a column hold the {role}’s coverage?")

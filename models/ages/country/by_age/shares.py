"""A share at each age: a risk per infection, or who is susceptible by a serosurvey."""

import math
import re
from collections.abc import Callable
from typing import Any

import numpy as np

from models.ages.country.by_age.bands import Band, gaps_in, in_words
from models.ages.country.by_age.entries import Entry, Reader, year_in
from models.ages.data.age_tables import MONTHS, OLDEST, ByAge
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.strategies import Schedule
from models.ages.solver.cohorts import S
from models.ages.solver.dynamics import solve
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.tables.cells import Row
from models.tables.guesses import listing
from models.tables.headings import words_for

_SURVEY_UNITS = {
    "percent immune": "Percent immune (seropositive)",
    "percent": "Percent susceptible",
    "share immune": "Shares immune, 0 to 1",
    "share": "Shares susceptible, 0 to 1",
}
_RISK_UNITS = {
    "percent": "Percent of infections",
    "share": "Shares of infections, 0 to 1",
    "per 1000": "Per 1,000 infections",
    "per 100000": "Per 100,000 infections",
}
_WHOLES = {"percent": 100, "share": 1, "per 1000": 1e3, "per 100000": 1e5}

_PERCENT, _SHARE, _BOUND = map(words_for, ("percent", "share", "bound"))
_POSITIVE, _NEGATIVE, _TESTED = map(words_for, ("positive", "negative", "tested"))
_IMMUNE, _DEATHS, _CASES = (
    words_for("positive", "immunity"),
    words_for("deaths"),
    words_for("infected"),
)


def read_survey(reader: Reader, parameters: AgesParameters) -> dict[str, Any]:
    counted = _from_counts(reader, _POSITIVE, _TESTED, _NEGATIVE)
    if counted is not None:
        shares = {band: 1 - share for band, share in counted.items()}
    else:
        column, shares, has_signs = _column(
            reader, lambda w: _IMMUNE.search(w) or _NEGATIVE.search(w)
        )
        words = reader.words[column]
        is_immune, is_susceptible = _IMMUNE.search(words), _NEGATIVE.search(words)
        scale, is_certain = _likely_scale(words, shares, has_signs)
        values = list(shares.values())
        rises = values[-1] >= values[0]
        likely = scale + " immune" * bool(not is_susceptible and (is_immune or rises))
        unit = _unit(
            reader, _SURVEY_UNITS, likely, is_certain and bool(is_immune or is_susceptible)
        )
        shares = _scaled(shares, unit.removesuffix(" immune"), has_signs)
        if unit.endswith("immune"):
            shares = {band: 1 - share for band, share in shares.items()}
        if (is_immune or is_susceptible) and unit.endswith("immune") != likely.endswith("immune"):
            name = shown(reader.frame.names[column])
            reader.warnings.append(
                f"The column {name} was taken as: {_SURVEY_UNITS[unit].lower()}."
            )
    reader.warnings += _doubts_about(shares)
    choices = {"model": "As the model’s own past leaves them", "nearest": "As the nearest band"}
    if _other_ages(reader, shares, choices, "The survey leaves out") == "model":
        shares |= _as_modelled(parameters, gaps_in(list(shares)))
    return _as_table(shares)


def read_risks(reader: Reader, present: ByAge | None, is_named: bool) -> dict[str, Any]:
    name = ""
    if is_named or (shares := _from_counts(reader, _DEATHS, _CASES, None)) is None:
        column, shares, has_signs = _column(reader, words_for("risk").search)
        name, words = reader.frame.names[column], reader.words[column]
        likely, is_certain = _likely_scale(words, shares, has_signs)
        if per := re.search(r"\b(?:per|por|pour) (1 ?000|100 ?000|100 k)\b", words):
            likely, is_certain = (
                ("per 100000" if per[1].replace(" ", "") != "1000" else "per 1000"),
                False,
            )
        elif not (has_signs or _PERCENT.search(words)):
            is_certain = is_certain and likely == "share"
        shares = _scaled(shares, _unit(reader, _RISK_UNITS, likely, is_certain), has_signs)
    if min(shares.values()) > 0.2:
        reader.warnings.append("Over a fifth of infections end so at every age. Check the unit.")
    choices = {"present": "As the scenario has them now"} if present else {}
    choices |= {"none": "No risk", "nearest": "As the nearest band"}
    answer = _other_ages(reader, shares, choices, "The table leaves out")
    for gap in gaps_in(list(shares)) if answer in ("present", "none") else ():
        own = present if answer == "present" and present else ByAge(ages=(0,), values=(0,))
        for low in (gap.low, *(age for age in own.ages if gap.low < age < gap.end)):
            shares[Band(low, gap.end)] = float(own.by_cohort()[round(MONTHS * low)])
    name = re.sub(r"\s*[(,].*|\s*%|^column \d+$|^Value$", "", name)[:60]
    return _as_table(shares) | ({"name": name} if is_named else {})


def _from_counts(
    reader: Reader, part: re.Pattern[str], whole: re.Pattern[str], rest: re.Pattern[str] | None
) -> dict[Band, float] | None:
    """None unless the table has the counts that a share is made from."""

    def headed(pattern: re.Pattern[str] | None) -> list[int]:
        counts = (
            c
            for c in reader.numeric
            if not re.search(
                r"%|percent|pct|prop|rate|share|preval", reader.words[c].replace("n %", "n")
            )
        )
        return [c for c in counts if pattern and pattern.search(reader.words[c])]

    told = reader.mapping.columns
    if told("value"):
        return None
    parts, others = told("part") or headed(part), told("rest") or headed(rest)
    wholes = told("whole") or [c for c in headed(whole) if c not in parts + others]
    asked = reader.guesses.given.get("column")
    if (
        len(parts) != 1
        or 1 not in (len(wholes), len(others))
        or (asked and reader.asked_column() != parts[0])
    ):
        return None
    columns = [parts[0], wholes[0] if len(wholes) == 1 else others[0]]
    texts = [row.cells[c] for row in reader.frame.rows for c in columns]
    if any(
        text.endswith(("%", "e0")) or (re.fullmatch(r"\d+[.,]\d\d?", text) and text[-1] != "0")
        for text in texts
    ):
        return None
    reader.mapping.roles |= {
        columns[0]: "part",
        columns[1]: "whole" if len(wholes) == 1 else "rest",
    }
    entries = _one_sex_or_both(reader.entries(adds_sexes=True))
    sums: dict[Band, Any] = {}
    values = reader.values([e.row for e in entries], columns, are_counts=True, may_lack=True)
    for entry, (some, other) in zip(entries, values, strict=True):
        everyone = other if len(wholes) == 1 else some + other
        if some > everyone:
            first, second = (shown(reader.frame.names[c]) for c in columns)
            said = f"Line {entry.row.line}: {first} is {some:g}, more than {second}."
            raise reader.mapping.refusal(entry.row, columns[0], said)
        if everyone > 0 and not math.isnan(some):
            sums[entry.band] = sums.get(entry.band, 0) + np.array([some, everyone])
    if not sums:
        raise InputError("No age has anyone counted.")
    first, second = (shown(reader.frame.names[c]) for c in columns)
    over = second if len(wholes) == 1 else f"it and {second} together"
    reader.guesses.notes.append(f"The shares are {first} over {over}.")
    return {band: float(some / everyone) for band, (some, everyone) in sums.items()}


def _one_sex_or_both(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if entry.sex == "both"] or entries


def _column(
    reader: Reader, is_named: Callable[[str], object]
) -> tuple[int, dict[Band, float], bool]:
    """The one that is meant, its numbers as written, and whether they have percent signs."""
    entries, words = reader.entries(adds_sexes=False), reader.words
    columns = [
        c
        for c in reader.numeric
        if not _BOUND.search(words[c]) or (is_named(words[c]) and "95" in words[c])
    ]
    columns = [c for c in columns if not _TESTED.search(words[c]) or words[c] == "total"]
    if not columns and reader.asked_column() is None:
        names = listing([reader.frame.names[c] for c in reader.numeric])
        raise InputError(f"No column holds shares or those who were positive. There is {names}.")
    columns = columns or reader.numeric

    def likelihood(column: int) -> tuple[object, ...]:
        own = words[column]
        is_share = (
            _PERCENT.search(own) or _SHARE.search(own) or entries[0].row.cells[column].endswith("%")
        )
        return bool(is_share), bool(is_named(own)), year_in(own) or 0, "total" in own

    column = reader.chosen_column(columns, max(columns, key=likelihood), "the shares")
    values = reader.values([entry.row for entry in entries], [column], False, may_lack=True)
    shares = {e.band: v for e, (v,) in zip(entries, values, strict=True) if not math.isnan(v)}
    if not shares:
        raise InputError(
            f"The column {shown(reader.frame.names[column])} has no numbers in these rows."
        )
    _remark_on_units(
        reader, column, [e.row for e in entries if e.band in shares], [*shares.values()]
    )
    signs = {"%" in e.row.cells[column] for e in entries if shares.get(e.band)}
    return column, shares, True in signs


def _remark_on_units(reader: Reader, column: int, rows: list[Row], values: list[float]) -> None:
    """Of one figure that is unlike all the rest."""
    *lower, highest = ranked = sorted(values)
    is_in_percent = not re.search(
        r"\b(per|por|pour) 1", f"{reader.words[column]} {reader.guesses.given.get('unit')}"
    )
    if is_in_percent and highest > 100 >= max(lower, default=101):
        row = rows[values.index(highest)]
        raise reader.mapping.refusal(
            row, column, f"Line {row.line}: {highest:g} is not allowed; use numbers from 0 to 100."
        )
    if len(ranked) > 2 and 0 < ranked[0] < 1 and ranked[1] > 20 * ranked[0] > 0 and ranked[1] > 10:
        line = rows[values.index(ranked[0])].line
        reader.warnings.append(
            f"Line {line}: {ranked[0]:g} stands among percentages. Is it {100 * ranked[0]:g}%?"
        )


def _likely_scale(words: str, shares: dict[Band, float], has_signs: bool) -> tuple[str, bool]:
    """And whether the table leaves no doubt of it."""
    if has_signs or max(shares.values()) > 1:
        return "percent", True
    if _PERCENT.search(words):  # A workbook may have lost its percent format.
        return "percent", False
    return "share", bool(_SHARE.search(words))


def _unit(reader: Reader, units: dict[str, str], likely: str, is_certain: bool) -> str:
    if is_certain:
        return reader.guesses.settle("unit", "The numbers are", units, likely)
    doubt = "The table does not say for certain what its numbers are."
    return reader.guesses.ask("unit", "The numbers are", units, likely, doubt)


def _scaled(shares: dict[Band, float], scale: str, has_signs: bool) -> dict[Band, float]:
    if has_signs and scale != "percent":
        raise InputError("The numbers have % signs, so say that they are percentages.")
    if (most := max(shares.values())) > (whole := _WHOLES[scale]):
        raise InputError(f"{most:g} is not allowed in that unit; use numbers from 0 to {whole:,g}.")
    return {band: value / whole for band, value in shares.items()}


def _doubts_about(susceptible: dict[Band, float]) -> list[str]:
    older = [share for band, share in susceptible.items() if band.end > 5]
    if older and min(older) > 0.9:
        return ["Nearly everyone is susceptible, which is rare. Check what the numbers are."]
    if max(susceptible.values()) < 0.01:
        return ["Nearly nobody is susceptible, even among the youngest. Check the unit."]
    adults = [share for band, share in susceptible.items() if band.low >= 15]
    if adults and min(adults) > 0.7:
        return ["Most adults are susceptible. Check that these are not the immune."]
    return []


def _other_ages(
    reader: Reader, shares: dict[Band, float], choices: dict[str, str], opening: str
) -> str:
    """The first choice is the likely one. Empty if no age is left out."""
    bands = list(shares)
    gaps = [gap for gap in gaps_in(bands) if gap.low < 90]
    if not gaps:
        return ""
    doubt = f"{opening} those {in_words(gaps)}. What should they have?"
    answer = reader.guesses.ask("other-ages", "Other ages", choices, next(iter(choices)), doubt)
    reader.guesses.notes.append(
        f"Those {in_words(gaps)}: {choices[answer][0].lower()}{choices[answer][1:]}."
    )
    return answer


def _as_modelled(parameters: AgesParameters, gaps: list[Band]) -> dict[Band, float]:
    """By single years in childhood, and by five after."""
    past = parameters.model_copy(update={"susceptible_now": None})
    (people,) = solve(past, Schedule(), 1, is_counted=True).profiles
    shares = {}
    for gap in gaps:
        lows = [
            gap.low,
            *(a for a in (*range(1, 15), *range(15, OLDEST, 5)) if gap.low < a < gap.end),
        ]
        for band in map(Band, lows, [*lows[1:], gap.end]):
            own = people[int(band.low) : math.ceil(band.end)]
            shares[band] = round(float(own[:, S].sum() / (own.sum() or 1)), 4)
    return shares


def _as_table(shares: dict[Band, float]) -> dict[str, Any]:
    """A band runs on to the next, so what is still left out takes after its neighbour."""
    bands = sorted(band for band in shares if band.low < OLDEST)
    if not bands:
        raise InputError(f"The table has no age under {OLDEST}.")
    values = {0.0: shares[bands[0]]} | {band.low: shares[band] for band in bands}
    return {"ages": list(values), "values": [round(value, 12) for value in values.values()]}

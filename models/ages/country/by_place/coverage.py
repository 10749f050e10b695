"""Each place's coverage or doses, and its size where the same table gives one."""

import math
from statistics import fmean, median
from typing import NamedTuple

from models.ages.country.by_place import roles
from models.ages.country.by_place.listing import Listing, present
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.tables.guesses import Guesses

_UNITS = {"percent": "Percent", "share": "Shares, from 0 to 1", "doses": "Doses given"}
_TARGETS = {"year": "For the whole year", "period": "For each period"}
_MOST_SHARE, _MOST_PERCENT, _LEAST_LIKELY, _MOST_TALLY = 1.5, 150, 0.15, 2
"""For the middle place. Tallies pass 100%, but not by so much in half of a country."""


class Coverage(NamedTuple):
    values: dict[str, float]
    """Of the places that have one: shares, or if `are_doses` the mean doses a period."""
    sizes: dict[str, float] | None
    sizes_heading: str
    are_doses: bool
    is_opposite: bool
    short: list[str]
    """Places with doses for only some of the periods."""


def read_coverage(table: Listing) -> Coverage:
    mapping, disease = table.mapping, table.disease or ""
    columns = roles.map_figures(mapping, table.numbers, disease)
    size_column = roles.map_sizes(mapping, table.numbers, columns[-1])
    table.gather(columns)
    values = table.values()
    if not (known := present([value for own in values.values() for value in own])):
        raise InputError(f"No place has a number under {shown(table.frame.names[columns[0]])}.")
    weights = None if size_column is None else table.values(size_column)
    words = f"{table.frame.names[columns[0]]} {table.indicator}"
    if roles.aptness(table.indicator, disease) < 0 and not any(
        k.startswith("where:") for k in table.guesses.given
    ):
        doubt = f"The rows are of {shown(table.indicator.strip())}. Is that the coverage wanted?"
        table.guesses.ask("indicator", "Take them", {"yes": "Yes"}, "yes", doubt)
    role = (
        mapping.told.get(columns[0])
        or roles.role_named(table.frame.names[columns[0]])
        or roles.role_named(words)
    )
    sizes = present([n for own in (weights or {}).values() for n in own])
    unit = _unit(table, columns[0], role, known, median(sizes or [math.inf]))
    are_doses, is_opposite = unit == "doses", role == "opposite"
    mapping.roles |= dict.fromkeys(
        columns, role if is_opposite else "doses" if are_doses else "coverage"
    )
    scale = 100 if unit == "percent" else 1
    coverage, people = {}, {}
    for name, own in values.items():
        beside = weights[name] if weights else [math.nan] * len(own)
        pairs = [(v, n) for v, n in zip(own, beside, strict=True) if n > 0 and not math.isnan(v)]
        people[name] = fmean([n for _, n in pairs] or present(beside) or [0])
        if are_doses and (figures := [v for v, _ in pairs] or present(own)):
            coverage[name] = fmean(figures)
        elif present(own):
            is_weighted = len(pairs) == len(present(own))
            coverage[name] = (
                fmean(*zip(*pairs, strict=True)) if is_weighted else fmean(present(own))
            ) / scale
    if any(len(own) > 1 for own in values.values()):
        table.guesses.notes.append(
            "Each place’s periods were added up."
            if are_doses
            else "Each place’s periods were pooled."
        )
    short = [n for n in coverage if are_doses and len(present(values[n])) < table.span.parts]
    heading = "" if size_column is None else table.frame.names[size_column]
    return Coverage(coverage, people if weights else None, heading, are_doses, is_opposite, short)


def _unit(table: Listing, column: int, role: str, known: list[float], size: float) -> str:
    has_signs = any(
        cells[0].row.cells[cells[0].column].endswith("%") for cells in table.places.values()
    )
    middle, is_told = median(known), column in table.mapping.told
    are_whole = all(value.is_integer() for value in known)
    if has_signs:
        likely = "percent"
    elif role == "doses" and (
        is_told or (are_whole and size < math.inf and middle / size > _LEAST_LIKELY)
    ):
        likely = "doses"
    elif middle <= _MOST_SHARE and not (role == "opposite" and max(known) > _MOST_SHARE):
        likely = "share"
    else:
        likely = "doses" if middle > _MOST_PERCENT and role != "coverage" else "percent"
    fits_the_targets = (
        table.mapping.columns("target") and _LEAST_LIKELY < middle / size < _MOST_SHARE
    )
    could_be_doses = are_whole and (role == "doses" or fits_the_targets)
    is_named = role == "coverage" or "%" in table.frame.names[column]
    if likely == "percent" and could_be_doses and not (has_signs or is_named):
        doubt = "The numbers could be percentages or counts of children. Which are they?"
        return table.guesses.ask("unit", "The numbers are", _UNITS, likely, doubt)
    doubt = f"The numbers were read as {_UNITS[likely].lower()}." * (not has_signs)
    unit = table.guesses.settle("unit", "The numbers are", _UNITS, likely, doubt)
    if has_signs and unit != "percent":
        raise InputError(
            f"The numbers under {shown(table.frame.names[column])} have % signs; set “unit” to "
            "percent."
        )
    return unit


def periods_in_a_target(
    doses: dict[str, float], targets: dict[str, float], parts: int, guesses: Guesses
) -> int:
    """How many periods' doses go against one target. `doses` are those of a mean period."""
    middle = median(doses[name] / target for name, target in targets.items())
    counts = {"year": parts} | ({"period": 1} if parts > 1 else {})
    plausible = [
        key for key, count in counts.items() if _LEAST_LIKELY < middle * count < _MOST_SHARE
    ]
    if parts == 1 and plausible:
        return 1
    likely = min(counts, key=lambda key: abs(math.log(max(middle * counts[key], 1e-9) / 0.8)))
    choices = {key: _TARGETS[key] for key in counts}
    if len(plausible) == 1 or (plausible and 0.4 < middle * counts[likely] < 1.3):
        told = f"The targets were taken as {_TARGETS[likely].lower()}."
        return counts[guesses.settle("targets", "The targets are", choices, likely, told)]
    doubt = f"Coverage would be about {middle * counts[likely]:.1%}. Are these the right targets?"
    return counts[guesses.ask("targets", "The targets are", choices, likely, doubt)]

"""Joining the phases of a campaign, which reach different children."""

from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from models.ages.data.age_tables import MONTHS
from models.ages.inputs.doses import Campaign

MOST_BY_TALLY = 0.9
"""Where WHO's list has both, surveys found 89% on average, whatever the tally said."""

_MOST_IN_ALL = 1.15
"""Tallies run high, but phases that add up to more must have gone to the same children."""
_MONTHS_APART, _MONTHS_ROLLING = 24, 36


class Round(NamedTuple):
    """One row of the list."""

    line: str
    date: int
    """In months since January of the year 0."""
    ages: tuple[int, int]
    coverage: float
    """Of the whole country's people of those ages, before any cap."""
    is_surveyed: bool
    activity: str | None
    """What its fellow phases share. None if it cannot be a phase."""
    is_rolling: bool
    basis: tuple[str, ...] = ()
    """`part` if its coverage is a count over the whole country, and `undated` if July stands in."""


def _continues(phases: Sequence[Round], later: Round, start_year: int) -> bool:
    first = phases[0]
    is_rolling = first.is_rolling or later.is_rolling
    return (
        later.activity is not None
        and later.activity == first.activity
        and later.date - first.date <= (_MONTHS_ROLLING if is_rolling else _MONTHS_APART)
        and not first.date < start_year * MONTHS <= later.date
        and abs(later.ages[0] - first.ages[0]) <= 6
        and abs(later.ages[1] - first.ages[1]) <= 12
        and later.coverage + sum(phase.coverage for phase in phases) <= _MOST_IN_ALL
    )


def in_phases(rounds: Sequence[Round], start_year: int) -> list[list[Round]]:
    """The rows of each campaign."""
    campaigns: list[list[Round]] = []
    for row in sorted(rounds, key=lambda row: (row.date, row.ages, row.coverage)):
        if begun := next((c for c in reversed(campaigns) if _continues(c, row, start_year)), None):
            begun.append(row)
        else:
            campaigns.append([row])
    return campaigns


def basis_of(phases: Sequence[Round]) -> tuple[str, ...]:
    """The rules that their campaign is read by."""
    is_capped = as_one(phases).coverage == MOST_BY_TALLY < round(sum(p.coverage for p in phases), 6)
    own = {"survey" if all(phase.is_surveyed for phase in phases) else "tally"}
    own |= {*["capped"] * is_capped, *["phases"] * bool(phases[1:])}
    return tuple(sorted(own.union(*(phase.basis for phase in phases))))


def as_one(phases: Sequence[Round]) -> Campaign:
    shares = [phase.coverage for phase in phases]
    surveyed = sum(phase.coverage for phase in phases if phase.is_surveyed)
    year, month = divmod(round(fmean([phase.date for phase in phases], shares)), MONTHS)
    first, last = max(phases, key=lambda phase: phase.coverage).ages
    coverage = round(min(sum(shares), max(surveyed, MOST_BY_TALLY), 1), 6)
    return Campaign(
        year=year, month=month + 1, from_months=first, to_months=last, coverage=coverage
    )

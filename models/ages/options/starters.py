"""Where a new dose or campaign starts."""

import math
from collections.abc import Sequence

from models.ages.data.age_tables import COHORTS, MONTHS
from models.ages.data.life_tables import has_low_mortality
from models.ages.inputs.doses import (
    LAST_YEAR,
    BirthProtection,
    Campaign,
    CoverageChange,
    RoutineDose,
    youngest_first,
)

_USUAL_AGES = (15, 60, 144)
"""Months: the second year of life, school entry and adolescence."""
_TARGETS = (0.8, 0.9, 0.95)
LOWEST_SHARE = 0.3
IN_PREGNANCY = BirthProtection(coverage=0.7, efficacy=0.91, months=3)
"""The efficacy is that against pertussis in England (Amirthalingam et al. 2016)."""


def next_dose(routine: Sequence[RoutineDose]) -> RoutineDose:
    """Later than the last, and reaching no more children."""
    if not routine:
        return RoutineDose(age_months=9, coverage=0.8)
    last = youngest_first(routine)[-1]
    age = next((a for a in _USUAL_AGES if a >= last.age_months + 3), last.age_months + 60)
    coverage = math.floor(90 * last.highest_coverage) / 100
    return RoutineDose(age_months=min(age, COHORTS - 1), coverage=coverage)


def next_change(dose: RoutineDose, start_year: int) -> CoverageChange:
    """A fall by half, and then a recovery. A dose that reaches nobody is brought in."""
    year = min(dose.changes[-1].year + 1, LAST_YEAR) if dose.changes else start_year + 2
    if dose.last_coverage < dose.highest_coverage:
        return CoverageChange(year=year, coverage=dose.highest_coverage)
    return CoverageChange(year=year, coverage=round(dose.last_coverage / 2, 2) or _TARGETS[0])


def usual_ages(disease: str | None, country: str | None) -> tuple[int, int]:
    """Of the first two doses, in months. For pertussis, the infant course and a booster."""
    if disease == "pertussis":
        return 4, 48 if has_low_mortality(country) else 18
    return (12, 48) if has_low_mortality(country) or disease == "chickenpox" else (9, 15)


def next_campaign(campaigns: Sequence[Campaign], disease: str | None, year: int) -> Campaign:
    """One round for young children, in a year without one. Influenza's is needed every year."""
    if disease == "influenza":
        old, pupils = influenza_campaigns(year)
        return pupils if any(held.to_months >= old.from_months for held in campaigns) else old
    year += any(campaign.happens_within(year, 1) for campaign in campaigns)
    return Campaign(year=year, month=10, from_months=9, to_months=59, coverage=0.85)


def influenza_campaigns(start_year: int) -> list[Campaign]:
    """Every October, for the old and for schoolchildren."""
    return [
        Campaign(
            year=start_year,
            month=10,
            every_years=1,
            from_months=first,
            to_months=last,
            coverage=coverage,
        )
        for first, last, coverage in ((65 * MONTHS, COHORTS - 1, 0.75), (60, 17 * MONTHS - 1, 0.6))
    ]


def higher(coverage: float) -> float:
    """The next of the usual targets."""
    return max(next((t for t in _TARGETS if t >= coverage + 0.05), _TARGETS[-1]), coverage)

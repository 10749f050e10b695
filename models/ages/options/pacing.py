"""Whether a plan raises coverage faster than countries have."""

import math
from collections.abc import Iterator

from models.ages.data.pace import fastest_rise
from models.ages.inputs.doses import MAX_ROUTINE, youngest_first
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.strategies import Schedule


def paired(plan: Schedule, today: Schedule) -> Iterator[tuple[int, int]]:
    """A plan's doses with today's, by index from the youngest: by equal age, then in order."""
    own, theirs = (
        dict(enumerate(d.age_months for d in youngest_first(s.routine))) for s in (plan, today)
    )
    for index, age_months in [*own.items()]:
        if (
            same := next((k for k, other in theirs.items() if other == age_months), None)
        ) is not None:
            del own[index], theirs[same]
            yield index, same
    yield from zip(own, theirs, strict=False)


def too_fast(parameters: AgesParameters, plan: Schedule, today: Schedule) -> bool:
    """Only for today's doses, and only above their own level: a dip may end at once."""
    start, doses = parameters.start_year, youngest_first(plan.routine)
    past = [dose.coverage for dose in Schedule.implied_by(parameters).routine] + [0.0] * MAX_ROUTINE
    for index, other in paired(plan, today):
        dose, usual = doses[index], youngest_first(today.routine)[other]
        level = past[other] or usual.coverage
        for year in sorted({*dose.ramp(start), *(c.year for c in dose.changes if c.year >= start)}):
            allowed = level + (year - start + 1) * fastest_rise(level)
            if (
                level
                and dose.coverage_in(year, start, past[index])
                > max(allowed, usual.coverage_in(year, start, past[other])) + 1e-6
            ):
                return True
    return False


def ramp_for(now: float, target: float) -> float | None:
    """The fewest years in which the best tenth of countries could get there."""
    years = (target - now) / fastest_rise(now)
    return math.ceil(10 * years - 1e-9) / 10 if years > 1 else None

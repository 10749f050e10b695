"""When the next campaign must be, and what putting it off costs."""

import numpy as np

from models.ages.data.age_tables import MONTHS
from models.ages.delivery import cohort_sizes
from models.ages.inputs import steps
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.strategies import Change, Schedule
from models.ages.means import by_draw
from models.ages.options.applying import written_out
from models.ages.options.starters import next_campaign
from models.family.cohorts import Deadline
from models.family.comparison import Comparison
from models.inputs.ranges import fixed_draws

_LEAST_MEASLES_R0 = 9


def is_like_measles(p: AgesParameters) -> bool:
    """The birth cohort is a rule of thumb for measles alone."""
    if p.disease:
        return p.disease == "measles"
    return p.r0 >= _LEAST_MEASLES_R0 and not p.immunity_years


def deadline(comparison: Comparison[AgesParameters, Schedule]) -> Deadline | None:
    """None where there is no birth cohort to go by."""
    scenario, today = comparison.scenario, comparison.today.strategy
    p, draws = scenario.parameters, comparison.draws or fixed_draws(scenario)
    births = cohort_sizes(p, round(scenario.years))[:, :MONTHS].sum(axis=1)
    if not (is_like_measles(p) and births.all()):
        return None
    idle = today.model_copy(update={"campaigns": ()})
    (found,) = by_draw(scenario, [idle], draws, comparison.mapper)
    is_over = np.column_stack([found["susceptible_under_five"] > births, np.ones(len(draws), bool)])
    month = int(np.quantile(is_over.argmax(axis=1), 0.5, method="lower"))
    held = (own for c in today.campaigns if (own := c.from_year(p.start_year)))
    planned = min((MONTHS * (c.year - p.start_year) + c.month - 1 for c in held), default=None)
    if month == len(births):
        return Deadline(None, planned, 0.0)
    # A whole year, so that the season of the round plays no part.
    first = month if planned is None else min(month, planned)
    plans = [with_next_round(today, p, planned, first + later) for later in (0, MONTHS)]
    early, late = (
        np.nanmean(own[scenario.rank_by].sum(axis=1))
        for own in by_draw(scenario, plans, draws, comparison.mapper)
    )
    return Deadline(month, planned, float(late - early) / 2)


def with_next_round(
    today: Schedule, p: AgesParameters, planned: int | None, month: int
) -> Schedule:
    """Today's campaigns moved so that the next is in this month, or else usual ones from then."""
    step: steps.Step
    if planned is None:
        usual = next_campaign((), p.disease, p.start_year + month // MONTHS)
        step = steps.AddCampaign(**dict(usual) | {"month": month % MONTHS + 1, "every_years": 3})
    else:
        step = steps.Postpone(months=month - planned)
    return written_out(Change(steps=(step,)), today, p)

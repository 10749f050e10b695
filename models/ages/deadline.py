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
_ENOUGH_ALONE = 0.9
"""WHO's position paper of 2017 has campaigns go on until routine coverage passes 90 to 95%."""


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
    first_dose = min(today.routine, key=lambda dose: dose.age_months, default=None)
    if planned is None and first_dose and first_dose.highest_coverage >= _ENOUGH_ALONE:
        return Deadline(None, None, 0.0, is_routine_enough=True)

    # A delay is easier to grasp in deaths than in DALYs.
    outcome = "deaths" if scenario.rank_by == "dalys" and p.fatality else scenario.rank_by

    def burden(plan: Schedule) -> float:
        (own,) = by_draw(scenario, [plan], draws, comparison.mapper)
        return float(np.nanmean(own[outcome].sum(axis=1)))

    whole = burden(today)
    if month == len(births):
        return Deadline(None, planned, burden(idle) - whole, outcome, whole)
    on_time = None
    if planned is None:
        usual = next_campaign((), p.disease, p.start_year + month // MONTHS)
        step = steps.AddCampaign(**dict(usual) | {"month": month % MONTHS + 1, "every_years": 3})
        on_time = Change(steps=(step,))
        today = written_out(on_time, today, p)
    elif planned > month:
        on_time = Change(steps=(steps.Postpone(months=month - planned),))
    # A whole year, so that the season of the round plays no part.
    later = written_out(Change(steps=(steps.Postpone(months=MONTHS),)), today, p)
    return Deadline(month, planned, (burden(later) - burden(today)) / 2, outcome, whole, on_time)

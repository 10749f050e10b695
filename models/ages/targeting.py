"""What a campaign in some places is worth, beside the same campaign everywhere."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from models.ages.inputs.doses import Campaign
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.places import Flags, Places
from models.ages.inputs.strategies import Schedule
from models.family.comparison import Comparison
from models.family.results import Entry
from models.family.targeting import Targeted

SHIFT = 0.03
"""A few points of coverage, which is less than surveys and tallies differ by."""
_SHARES = (0.1, 0.2, 0.35, 0.5, 0.75)

Compared: TypeAlias = Comparison[AgesParameters, Schedule]


def unsteady(places: Places, share: float) -> Flags:
    """Those that would join or leave the lowest, were their own coverage `SHIFT` different."""
    order, coverage, chosen = places.lowest_first, np.array(places.coverage), places.chosen(share)
    moved = coverage + np.where(chosen, SHIFT, -SHIFT)
    below = np.append(0, places.shares[order].cumsum())[np.searchsorted(coverage[order], moved)]
    return np.asarray((below - chosen * places.shares < share - 1e-9) != chosen)


def _changed(
    schedule: Schedule, varied: Sequence[Campaign], scale: float, **changes: Any
) -> Schedule:
    """With those campaigns' coverage scaled, and sent everywhere unless `changes` says where."""

    def changed(c: Campaign) -> Campaign:
        reach = {"coverage": scale * c.coverage, "places": None, "place_share": None}
        reach["zero_dose_coverage"] = c.zero_dose_coverage and scale * c.zero_dose_coverage
        return c.model_copy(update=reach | changes)

    rows = (
        changed(c) if c in varied else c for c in schedule.campaigns if scale or c not in varied
    )
    return schedule.programme().model_copy(update={"campaigns": tuple(rows)})


def _gains(comparison: Compared, without: Schedule, plans: Sequence[Schedule]) -> list[list[float]]:
    """For each plan, its extra doses and what it averts of the ranked outcome, per head."""
    before, *found = (run.estimates for run in comparison.runs_of([without, *plans]))
    doses, ranked = "vaccination_cost", comparison.scenario.rank_by
    return [
        [own[doses].value - before[doses].value, before[ranked].value - own[ranked].value]
        for own in found
    ]


def targeted_campaigns(schedule: Schedule) -> list[Campaign]:
    return [campaign for campaign in schedule.campaigns if campaign.target is not None]


def beside_national(comparison: Compared, entry: Entry[Schedule]) -> Targeted | None:
    plan, scenario = entry.strategy, comparison.scenario
    if not ((varied := targeted_campaigns(plan)) and (places := scenario.parameters.places)):
        return None
    national = _changed(plan, varied, 1)
    (doses, gain), (all_doses, all_gain) = _gains(
        comparison, _changed(plan, varied, 0), [plan.programme(), national]
    )
    burden = comparison.burden(entry)
    if not all_doses > 0 or all_gain <= max(10 * burden.margin, 1e-3 * burden.value):
        return None
    rounds = [
        c.years_before(scenario.parameters.start_year + round(scenario.years)) for c in varied
    ]
    chosen = np.flatnonzero(np.any([places.chosen(c.target) for c in varied], axis=0))
    return Targeted(
        [places.names[place] for place in chosen],
        places.noun,
        people=float(places.shares[chosen].sum()),
        is_lowest=all(c.place_share for c in varied),
        is_one_round=sum(map(len, rounds)) == 1,
        benefit=gain / all_gain,
        doses=doses / all_doses,
        national=national,
        is_whole_plan=plan.routine == (today := comparison.today.strategy).routine
        and plan.birth_protection == today.birth_protection
        and all(c in varied or c in today.campaigns for c in plan.campaigns),
        campaigns=[campaign.in_words() for campaign in varied],
    )


def benefit_curves(
    comparison: Compared, plan: Schedule, varied: Sequence[Campaign], places: Places
) -> tuple[list[float], list[list[float]], list[list[float]]]:
    """Shares of the people; and for each, doses and benefit in the lowest places or evenly."""
    shares = sorted({places.share_in(share) for share in _SHARES} - {1.0} | {1.0})
    lowest = [_changed(plan, varied, 1, place_share=share) for share in shares[:-1]]
    even = [_changed(plan, varied, share) for share in shares]
    found = _gains(comparison, _changed(plan, varied, 0), [*lowest, *even])
    return shares, [*found[: len(lowest)], found[-1]], found[len(lowest) :]

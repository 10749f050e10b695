"""Measles and rubella in one programme. They do not interact, so each is solved alone."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from models.ages.data.age_tables import SevereByAge
from models.ages.data.diseases import DISEASES, derived
from models.ages.inputs.doses import CoverageChange, RoutineDose, youngest_first
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.family.money.ledger import discount_weights
from models.family.results import Trajectory
from models.inputs.ranges import Draw, fixed_draws
from models.numerics.conventions import Array

_SHARED = ("unevenness", "mixing", "fatality", "severe")
_NOT_ITS_OWN = dict.fromkeys(
    ("rubella", "fatality", "observed_deaths", "observed_severe", "susceptible_now")
)
OF_RUBELLA = {
    "severe": "congenital",
    "infections": "rubella_infections",
    "vaccination_cost": "combined_doses",
    "campaign_doses": "combined_campaign_doses",
}
"""Its series, by their names beside measles's."""


@lru_cache(32)
def _congenital_risk(country: str) -> SevereByAge:
    return SevereByAge.model_validate(derived("rubella", country)["severe"])


def rubella_parameters(p: AgesParameters) -> AgesParameters:
    assert p.rubella
    own, usual = p.rubella, DISEASES["rubella"].parameters
    since = own.shared_from if own.is_given else None
    later = (c for c in p.history.campaigns if since and c.year >= since)
    campaigns = (*own.history.campaigns, *(c.model_copy(update={"efficacy": None}) for c in later))
    fields = {name: value for name, value in usual.items() if name not in _SHARED}
    return p.model_copy(
        update=fields
        | _NOT_ITS_OWN
        | own.own_parameters()
        | {
            "disease": "rubella",
            "severe": own.severe or (_congenital_risk(p.country) if p.country else None),
            "history": own.history.model_copy(update={"campaigns": campaigns}),
        }
    ).opened(p.opening._replace(daly_weights=None))


def rubella_scenario(scenario: AgesScenario) -> AgesScenario:
    """With no programme of its own: `carrying` gives each schedule's."""
    assert scenario.parameters.rubella
    own = {"parameters": rubella_parameters(scenario.parameters), "rank_by": "severe"}
    nothing = {
        "strategies": (),
        "current": None,
        "uncertainty": None,
        "read_from": (),
        "sources": (),
    }
    return scenario.model_copy(
        update=own | nothing | {"reported": scenario.parameters.rubella.reported}
    )


def carrying(p: AgesParameters, schedule: Schedule) -> Schedule:
    """The doses of a schedule that hold rubella vaccine, at its own coverage in each year."""
    assert p.rubella
    start = p.start_year
    if (first := start if p.rubella.is_given else schedule.rubella_from) is None:
        return Schedule()
    first = max(first, start)
    past, own_past = (
        sorted(h.routine, key=lambda d: d.age_months) for h in (p.history, p.rubella.history)
    )
    is_second_only = (
        p.rubella.is_given and len(past) > 1 and own_past[0].age_months >= past[1].age_months
    )
    before = [dose.coverage for dose in Schedule.implied_by(p).routine]
    doses = [
        _from_year(dose, first, start, before[place] if place < len(before) else 0.0)
        for place, dose in enumerate(youngest_first(schedule.routine))
    ]
    rounds = (own for campaign in schedule.campaigns if (own := campaign.from_year(first)))
    campaigns = tuple(own.model_copy(update={"efficacy": None}) for own in rounds)
    return Schedule().model_copy(
        update={"routine": tuple(doses[is_second_only:]), "campaigns": campaigns}
    )


def _from_year(dose: RoutineDose, first: int, start: int, before: float) -> RoutineDose:
    """A ramp is written out, since rubella's own past would give it another beginning."""
    turns = {start, first, *dose.ramp(start), *(c.year for c in dose.changes if c.year > start)}
    changes = tuple(
        CoverageChange(year=year, coverage=dose.coverage_in(year, start, before) * (year >= first))
        for year in sorted(turns)
    )
    return dose.model_copy(update={"changes": changes, "efficacy": None})


def daly_steps(p: AgesParameters, amounts: Mapping[str, Array], discounts: Array) -> Array:
    """From what each interval adds to the other series."""
    assert p.opening.daly_weights
    case, severe, death, _ = p.opening.daly_weights
    cases = amounts["infections"] + amounts.get("rubella_infections", 0)
    outcomes = amounts["severe"] + amounts.get("congenital", 0)
    return np.asarray(
        discounts * (case * cases + severe * outcomes + death * amounts["lives_lost"])
    )


def discounts_of(p: AgesParameters, times: Array) -> Array:
    assert p.opening.daly_weights
    return discount_weights(times, p.opening.daly_weights[-1])


def joined_trajectory(p: AgesParameters, own: Trajectory, rubella: Trajectory | None) -> Trajectory:
    """With rubella's series, and DALYs if the scenario ranks on them."""
    series = dict(own.series)
    for theirs, name in OF_RUBELLA.items() if rubella else ():
        assert rubella
        # A jump's two samples share a time, so the first is looked up just before it.
        is_before = np.append(np.diff(own.times) == 0, False)
        series[name] = rubella.at(theirs, own.times - 1e-9 * is_before)
        series[name][0] = 0
    if p.opening.daly_weights:
        amounts = {name: np.diff(values) for name, values in series.items()}
        series["dalys"] = np.append(0, daly_steps(p, amounts, discounts_of(p, own.times)).cumsum())
    return Trajectory(own.times, series, own.pulses)


FURTHER_HARMS = ("congenital", "dalys")


def by_disease(trajectory: Trajectory) -> dict[str, Any]:
    """Per head, as results give it; empty for one disease."""
    total = {name: float(values[-1]) for name, values in trajectory.series.items()}
    if "congenital" not in total:
        return {}
    rubella = {
        "infections": total["rubella_infections"],
        "deaths": 0.0,
        "severe": total["congenital"],
    }
    return {"by_disease": {"measles": {name: total[name] for name in rubella}, "rubella": rubella}}


def rubella_draws(scenario: AgesScenario, draws: Sequence[Draw]) -> list[Draw]:
    """Those of its own scenario that go with these of measles. Both meet one unevenness."""
    own = dict(zip(fixed_draws(scenario), fixed_draws(rubella_scenario(scenario)), strict=True))
    shared = ({name: value for name, value in draw if name in _SHARED} for draw in draws)
    return [
        tuple((dict(own.get(draw, ())) | same).items())
        for draw, same in zip(draws, shared, strict=True)
    ]

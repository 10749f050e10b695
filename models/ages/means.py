"""The mean over runs at other values of the disease's uncertain parameters."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np

from models.ages.combined import (
    FURTHER_HARMS,
    by_disease,
    carrying,
    daly_steps,
    discounts_of,
    rubella_draws,
    rubella_scenario,
)
from models.ages.data.age_tables import MONTHS
from models.ages.delivery import monthly_doses
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.parts import Parts, parts_of
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.ages.solver.side_by_side import AT_ONCE, Drawn, disease_free_r, solve_draws
from models.family.looks import HasQuickRun, without_margins
from models.family.means import AveragesRuns, Means
from models.family.results import ByDraw, Run, Trajectory
from models.inputs.document import Scenario
from models.inputs.problems import TooAbrupt
from models.inputs.ranges import Draw
from models.numerics.conventions import Array
from models.numerics.estimate import Estimate
from models.numerics.workers import CallRunner

Planned = Scenario[AgesParameters, Schedule]
_COUNTED = ("infections", "deaths", "severe", *FURTHER_HARMS)
_NEAR_ELIMINATION = 3
"""No draw brings a higher R below 1, so R is not worked out for them."""


def _at(parameters: AgesParameters, draws: Sequence[Draw]) -> tuple[AgesParameters, ...]:
    return tuple(parameters.model_copy(update=dict(draw)) for draw in draws)


def outcomes_at(
    parameters: AgesParameters, draws: Sequence[Draw], schedule: Schedule, years: int
) -> dict[str, Array]:
    """Each has a row for each draw."""
    drawn = _at(parameters, draws)
    found: Drawn = solve_draws(drawn, schedule, years)
    infections = found.by_age.sum(axis=2)
    parts = [parts_of(own, schedule.campaigns) for own in drawn]
    outcomes = found.harms | {
        "peak_prevalence": found.peak_prevalence,
        "susceptible_under_five": found.susceptible_under_five,
        "infections_by_age": found.by_age.sum(axis=1),
    }
    if parameters.has_groups:
        outcomes["infections_by_group"] = infections.reshape(
            len(draws), parts[0].kind_count, -1
        ).sum(axis=1)
    for name, amounts in (("infections", infections), ("deaths", found.deaths_by_part)) * bool(
        parameters.places
    ):
        outcomes[f"{name}_by_place"] = np.array([*map(Parts.in_places, parts, drawn, amounts)])
    return outcomes


def relative_r(parameters: AgesParameters, draws: Sequence[Draw], schedule: Schedule) -> Array:
    """Each draw's R over that at the scenario's own values, from the disease-free susceptibles."""
    (own,) = disease_free_r((parameters,), schedule)
    others = [disease_free_r(_at(parameters, batch), schedule) for batch in _batches(draws)]
    return np.asarray(np.concatenate(others) / (own or 1))


def _batches(draws: Sequence[Draw]) -> list[tuple[Draw, ...]]:
    return [tuple(draws[k : k + AT_ONCE]) for k in range(0, len(draws), AT_ONCE)]


def by_draw(
    scenario: Planned, schedules: Sequence[Schedule], draws: Sequence[Draw], mapper: CallRunner
) -> list[dict[str, Array]]:
    """In batches, each of which is cached by itself, so that a glance's is not run again."""
    batches = _batches(draws)
    years, plans = round(scenario.years), [schedule.programme() for schedule in schedules]
    # Batches differ in their run-ins, so these go to different cores first.
    found = mapper(
        outcomes_at, [(scenario.parameters, b, plan, years) for plan in plans for b in batches]
    )
    own = (found[k : k + len(batches)] for k in range(0, len(found), len(batches)))
    outcomes = [
        {name: np.concatenate([part[name] for part in parts]) for name in parts[0]} for parts in own
    ]
    p = scenario.parameters
    if p.rubella:
        assert isinstance(scenario, AgesScenario)
        theirs = [carrying(p, plan) for plan in plans]
        rubella = by_draw(
            rubella_scenario(scenario), theirs, rubella_draws(scenario, draws), mapper
        )
        for both, other in zip(outcomes, rubella, strict=True):
            both |= {"congenital": other["severe"], "rubella_infections": other["infections"]}
            if p.places:  # Its risk is by age, which is alike in every place.
                shares = other["infections_by_place"] / other["infections"].sum(axis=1)[
                    :, None
                ].clip(1e-300)
                both["congenital_by_place"] = shares * other["severe"].sum(axis=1)[:, None]
    for both in outcomes if p.opening.daly_weights else ():
        both["dalys"] = daly_steps(p, both, discounts_of(p, np.arange(MONTHS * years + 1) / MONTHS))
    return outcomes


def _mean_run(scenario: Planned, schedule: Schedule, drawn: Mapping[str, Array]) -> Run:
    p, years = scenario.parameters, round(scenario.years)
    mean = {name: values.mean(axis=0) for name, values in drawn.items()}
    routine, in_campaigns, _ = monthly_doses(p, schedule, years)
    counted = [name for name in _COUNTED if name in drawn]
    harms = [*counted, "lives_lost", "disease_cost", *["rubella_infections"] * bool(p.rubella)]
    given = {"vaccination_cost": routine + in_campaigns, "campaign_doses": in_campaigns}
    if p.rubella:
        routine, in_campaigns, _ = monthly_doses(p, carrying(p, schedule), years)
        given |= {"combined_doses": routine + in_campaigns, "combined_campaign_doses": in_campaigns}
    # Each month has two samples: after its doses, and at its end.
    edges = np.repeat(np.arange(MONTHS * years + 1), 2)[:-1]
    series = {name: np.append(0, mean[name].cumsum())[edges] for name in harms}
    for name, doses in given.items():
        series[name] = np.append(0, np.repeat(doses.cumsum(), 2))
    for name, total in (("incidence", "infections"), ("prevalence", "disease_cost")):
        series[name] = MONTHS * np.repeat(mean[total], 2)[np.maximum(np.arange(len(edges)) - 1, 0)]
    figures = without_margins({name: float(values[-1]) for name, values in series.items()})
    yearly = {
        name: drawn[name].reshape(len(drawn[name]), years, MONTHS).sum(axis=2) for name in counted
    }
    listed_names = (
        "infections_by_age",
        "infections_by_group",
        "infections_by_place",
        "deaths_by_place",
        *["congenital_by_place"] * bool(p.rubella),
    )
    extras: dict[str, Any] = {n: mean[n].tolist() if n in mean else None for n in listed_names}
    return Run(
        figures["disease_cost"],
        figures["vaccination_cost"],
        figures["infections"],
        Estimate(float(mean["peak_prevalence"])),
        None,
        None,
        Trajectory(edges / MONTHS, series),
        extras
        | {"infections_by_year": yearly["infections"].mean(axis=0).tolist()}
        | by_disease(Trajectory(edges / MONTHS, series)),
        harms={name: figures[name] for name in counted[1:]},
        by_draw=ByDraw(yearly),
    )


class AgesMeans(AveragesRuns[AgesParameters, Schedule], HasQuickRun[AgesParameters, Schedule]):
    runs_at_a_glance = AT_ONCE

    def totals_by_draw(
        self,
        scenario: Planned,
        strategies: Sequence[Schedule],
        draws: Sequence[Draw],
        mapper: CallRunner,
    ) -> list[Mapping[str, Array]]:
        found = by_draw(scenario, strategies, draws, mapper)
        return [{n: own[n].sum(axis=1) for n in _COUNTED if n in own} for own in found]

    def means(
        self,
        scenario: Planned,
        strategies: Sequence[Schedule],
        draws: Sequence[Draw],
        mapper: CallRunner,
    ) -> Means:
        found = by_draw(scenario, strategies, draws, mapper)
        # Differences are taken within each draw, so one that fails is left out for all.
        is_run = np.isfinite(
            sum(own["infections"].sum(axis=1) for own in found) + np.zeros(len(draws))
        )
        if not is_run.any():
            raise TooAbrupt
        kept = ({name: values[is_run] for name, values in own.items()} for own in found)
        runs = [_mean_run(scenario, *pair) for pair in zip(strategies, kept, strict=True)]
        return Means(runs, [*compress(draws, is_run)], int((~is_run).sum()))

    def with_one_run(
        self, scenario: Planned, strategies: Sequence[Schedule], means: Means, mapper: CallRunner
    ) -> list[Run]:
        p, plans = scenario.parameters, [strategy.programme() for strategy in strategies]
        singles = mapper(self.first_look, [(p, plan, scenario.years) for plan in plans])
        numbers = [single.reproduction_number or 0.0 for single in singles]
        factors: Sequence[Array | None] = [None] * len(plans)
        if min(numbers) < _NEAR_ELIMINATION:
            factors = mapper(relative_r, [(p, tuple(means.draws), plan) for plan in plans])
        return [
            replace(
                mean,
                reproduction_number=number,
                extras={**single.extras, **mean.extras},
                notes=single.notes,
                by_draw=mean.by_draw
                and ByDraw(mean.by_draw.yearly, None if factor is None else number * factor),
            )
            for mean, single, number, factor in zip(
                means.runs, singles, numbers, factors, strict=True
            )
        ]

"""Simulating every strategy under every draw. Prices come later, so changing them is free."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from models.economics.draws import draw_values
from models.family.base import Family
from models.family.capabilities import (
    Costly,
    CountsPeople,
)
from models.family.money.ledger import Ledger, ledger
from models.inputs.document import Scenario
from models.inputs.economics import DISCOUNTS, Economics
from models.inputs.paths import with_value
from models.inputs.problems import CannotApply, InputError, Problem, refusal
from models.inputs.ranges import in_force
from models.inputs.validation import validate
from models.numerics.conventions import QUICK, Array
from models.numerics.progress import Report, quietly
from models.numerics.workers import core_count, on_all_cores
from models.registry import FAMILIES

BAND_POINTS = 521
QUANTILES = (0.025, 0.5, 0.975)
_SHARING = 6
"""Options that are run on a draw while its run-in is at hand. All their curves are then held."""
_BANDED = ("prevalence", "infections")


class Case(NamedTuple):
    parameters: Any
    for_costs: float
    for_health: float


@dataclass(frozen=True)
class Ensemble:
    """Lists are by option: the baseline, then the strategies."""

    drawn: list[Ledger]
    ends: dict[str, list[Ledger]]
    """By path: with that input alone at the low end of its range, and at the high."""
    elimination_chances: list[float | None]
    times: Array
    bands: list[dict[str, Array]]
    """By series: its `QUANTILES` at each time."""


def ensemble_plan(scenario: Scenario[Any, Any]) -> Scenario[Any, Any]:
    """The scenario cut down to what the simulations depend on. Refuses one that cannot be drawn."""
    if not (scenario.uncertainty and scenario.uncertainty.inputs):
        raise refusal("uncertainty.inputs", "it is empty; give a range to at least one input.")
    draw_values(scenario)
    discounts = (scenario.economics or Economics()).model_dump(include=set(DISCOUNTS))
    simulated = tuple(uncertain for uncertain in in_force(scenario) if uncertain.needs_runs)
    family = FAMILIES[scenario.model]
    solved = family.expanded(scenario, skip_hidden=True)
    # A hidden card keeps its index, and one that stands for nothing runs as the baseline.
    cards = tuple(_runnable(family, scenario, card) for card in solved.strategies)
    return (
        solved.model_copy(update={"strategies": cards})
        .without_words()
        .model_copy(
            update={
                "population": scenario.opening.people or 1.0,
                "economics": Economics(**discounts),
                "uncertainty": scenario.uncertainty.model_copy(update={"inputs": simulated}),
            }
        )
    )


def _runnable(family: Family[Any, Any], scenario: Scenario[Any, Any], card: Any) -> Any:
    try:
        return family.solved(scenario, card)
    except CannotApply:
        return family.baseline_of(scenario)


def simulate_ensemble(plan: Scenario[Any, Any], report: Report = quietly) -> Ensemble:
    assert plan.uncertainty
    family, count, inputs = FAMILIES[plan.model], plan.uncertainty.draws, plan.uncertainty.inputs
    document, drawn = plan.document() | {"uncertainty": None}, draw_values(plan)
    columns = {path: values.tolist() for path, values in drawn.items()}
    changes = [{path: values[k] for path, values in columns.items()} for k in range(count)]
    changes += [{u.path: end} for u in inputs for end in (u.low, u.high)]
    distinct: dict[Case, int] = {}
    rows = np.array(
        [distinct.setdefault(_case(family, document, c), len(distinct)) for c in changes]
    )
    cases, times = list(distinct), np.linspace(0, plan.years, BAND_POINTS)

    options = [family.baseline_of(plan).programme(), *plan.strategies]
    result = Ensemble([], {u.path: [] for u in inputs}, [], times, [])
    for outcomes in _by_option(family, plan, options, cases, times, report):
        ledgers, eliminates, curves = (
            np.concatenate(part)[rows] for part in zip(*outcomes, strict=True)
        )
        result.drawn.append(Ledger(*ledgers[:count].T))
        for k, uncertain in enumerate(inputs):
            result.ends[uncertain.path].append(
                Ledger(*ledgers[count + 2 * k : count + 2 * k + 2].T)
            )
        chance = float(eliminates[:count].mean())
        result.elimination_chances.append(None if np.isnan(chance) else chance)
        ordered = np.sort(curves[:count].transpose(1, 2, 0).copy())
        picked = ordered[..., np.round(np.multiply(QUANTILES, count - 1)).astype(int)]
        result.bands.append(
            dict(zip(_BANDED, picked.transpose(0, 2, 1).astype(float), strict=True))
        )
    return result


def _by_option(
    family: Family[Any, Any],
    plan: Scenario[Any, Any],
    options: list[Any],
    cases: list[Case],
    times: Array,
    report: Report,
) -> Iterator[list[tuple[Array, Array, Array]]]:
    """For each option in turn, its outcomes in batches of cases."""
    is_costly = isinstance(family, Costly)
    size, together = (1, _SHARING) if is_costly else (max(family.runs_at_once, 8), 1)
    batches = [cases[k : k + size] for k in range(0, len(cases), size)]

    def under_each(strategies: list[Any], batch: list[Case]) -> list[tuple[Array, Array, Array]]:
        return [_outcomes(family, plan, strategy, batch, times) for strategy in strategies]

    for done in range(0, len(options), together):
        group, found = options[done : done + together], []
        for first in range(0, len(batches), 8 * core_count()):
            calls = [(group, batch) for batch in batches[first : first + 8 * core_count()]]
            found += on_all_cores(under_each, calls)
            report((done + len(group) * len(found) / len(batches)) / len(options))
        yield from map(list, zip(*found, strict=True))


def _case(family: Family[Any, Any], document: dict[str, Any], changes: dict[str, float]) -> Case:
    for path, value in changes.items():
        document = with_value(document, path, value)
    try:
        drawn = validate(family.scenario_type, document)
    except InputError as error:
        first = error.problems[0]
        message = f"the ranges allow a draw that is not possible: {first.message}"
        raise InputError(Problem(first.paths, message)) from None
    assert drawn.economics
    return Case(drawn.parameters, drawn.economics.discount_costs, drawn.economics.discount_health)


def _outcomes(
    family: Family[Any, Any],
    plan: Scenario[Any, Any],
    strategy: Any,
    cases: list[Case],
    times: Array,
) -> tuple[Array, Array, Array]:
    assert isinstance(family, CountsPeople)
    runs = [(case.parameters, strategy) for case in cases]
    trajectories = family.trajectories(runs, times[[0, -1]], QUICK)
    ledgers, curves = [], np.empty((len(cases), len(_BANDED), len(times)), np.float32)
    for k, (case, trajectory) in enumerate(zip(cases, trajectories, strict=True)):
        if case.parameters == plan.parameters:
            # With nothing drawn, this must be the very run of the other views, even in chaos.
            trajectory = family.run(case.parameters, strategy, plan.years).trajectory
        delivery = family.delivery(case.parameters, strategy, trajectory)
        ledgers.append(ledger(trajectory, delivery, case.for_costs, case.for_health))
        curves[k] = [trajectory.at(name, times) for name in _BANDED]
    growth = np.array(family.growth_rates(runs))
    return np.array(ledgers), np.where(np.isnan(growth), np.nan, growth < 0), curves  # type: ignore[return-value]

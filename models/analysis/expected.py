"""Every strategy's outcomes at each of the fixed draws, and their mean."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from models.analysis.compare import compare, to_run
from models.analysis.doubts import Subject, horizons
from models.analysis.robustness import Check, Robustness, outcomes_of, ranking_of
from models.family.comparison import Comparison
from models.family.means import AveragesRuns
from models.family.results import Entry
from models.inputs import advice
from models.inputs.document import P, S, Scenario
from models.inputs.naming import with_names
from models.inputs.problems import CannotApply, TooAbrupt, refusal
from models.inputs.ranges import Draw, fixed_draws
from models.inputs.wording import shown
from models.numerics.conventions import Array
from models.numerics.estimate import Estimate
from models.numerics.workers import CallRunner, on_all_cores
from models.registry import FAMILIES
from models.words.messages import joined, say

_OUTCOMES = ("infections", "deaths", "severe")


def middle_range(values: Array) -> Array:
    """The 10th and the 90th percentile, over the first axis."""
    return np.asarray(np.percentile(values, (10, 90), axis=0))


def compare_means(
    scenario: Scenario[P, S],
    mapper: CallRunner = on_all_cores,
    *,
    skip_hidden: bool = False,
    at_a_glance: bool = False,
) -> Comparison[P, S]:
    """As `compare`, with each run a mean where the family answers so. A glance has fewer runs."""
    family = FAMILIES[scenario.model]
    if not isinstance(family, AveragesRuns):
        return compare(scenario, mapper, skip_hidden=skip_hidden, at_a_glance=at_a_glance)
    scenario = with_names(scenario)
    owners, strategies = zip(*to_run(scenario, mapper, skip_hidden), strict=True)
    draws = fixed_draws(scenario)[: family.runs_at_a_glance if at_a_glance else None]
    means = family.means(scenario, strategies, draws, mapper)
    runs = means.runs if at_a_glance else family.with_one_run(scenario, strategies, means, mapper)
    cards = None, *scenario.strategies
    entries = [
        Entry(k, s, run, cards[k]) for k, s, run in zip(owners, strategies, runs, strict=True)
    ]
    return Comparison(
        family, scenario, entries, mapper, draws=means.draws, failed_draws=means.failed
    )


@dataclass(frozen=True)
class Expected:
    draws: list[dict[str, float]]
    """Values by path."""
    results: list[dict[str, Any]]
    """The baseline's, then each strategy's. An outcome has a value per head for each draw."""

    @property
    def failed(self) -> list[int]:
        """The indices of the draws at which something could not be run."""
        return [
            k
            for k in range(len(self.draws))
            if any(own["infections"][k] is None for own in self.results)
        ]

    def document(self) -> dict[str, Any]:
        baseline, *strategies = self.results
        return {
            "draws": self.draws,
            "baseline": baseline,
            "strategies": strategies,
            "failed": self.failed,
        }

    def table(self) -> list[dict[str, Any]]:
        """A row for each, with every outcome's mean and range."""
        rows = []
        for own in self.results:
            row = {"name": own["name"]}
            for name in _OUTCOMES:
                values = np.delete(np.array(own[name], float), self.failed)
                low, high = middle_range(values).tolist()
                row |= {name: float(values.mean()), f"{name}_low": low, f"{name}_high": high}
            rows.append(row)
        return rows


def expected(scenario: Scenario[Any, Any], mapper: CallRunner = on_all_cores) -> Expected:
    family = FAMILIES[scenario.model]
    if not isinstance(family, AveragesRuns):
        able = joined(
            (key for key, other in FAMILIES.items() if isinstance(other, AveragesRuns)), ", "
        )
        raise refusal(
            "model",
            say(
                "{model} answers from one run; use {others}.",
                model=shown(scenario.model),
                others=able,
            ),
        )
    strategies, draws = [s for _, s in to_run(scenario, mapper, False)], fixed_draws(scenario)
    results = [
        {"name": strategy.title, "kind": strategy.kind}
        | {
            name: [v if math.isfinite(v) else None for v in totals[name].tolist()]
            for name in totals
        }
        for strategy, totals in zip(
            strategies, family.totals_by_draw(scenario, strategies, draws, mapper), strict=True
        )
    ]
    found = Expected(
        [{f"parameters.{name}": value for name, value in draw} for draw in draws], results
    )
    if len(found.failed) == len(draws):
        raise TooAbrupt
    return found


def checks_of_means(comparison: Comparison[Any, Any]) -> Robustness:
    """Other horizons on the mean, and then each run."""
    scenario, entries, ranked = comparison.scenario, comparison.entries, comparison.scenario.rank_by
    family, as_set = comparison.family, outcomes_of(comparison)
    assert isinstance(family, AveragesRuns)

    def check(
        subject: Subject,
        name: str,
        condition: str,
        totals: Sequence[Mapping[str, Any]],
        draw: Draw = (),
    ) -> Check:
        outcomes = [
            own._replace(burdens={n: Estimate(float(value)) for n, value in found.items()})
            for own, found in zip(as_set, totals, strict=True)
        ]
        return Check(subject, name, condition, ranking_of(outcomes, ranked), outcomes, draw)

    yearly = [entry.run.by_draw.yearly for entry in entries if entry.run.by_draw]
    checks, skipped = [], []
    for trial in horizons(scenario):
        years = round(trial.scenario.years)
        totals: Sequence[Mapping[str, Array]] = [
            {n: v[:, :years].sum(axis=1) for n, v in own.items()} for own in yearly
        ]
        if years > scenario.years:
            plans = [entry.strategy for entry in entries]
            totals = family.totals_by_draw(
                trial.scenario, plans, comparison.draws, comparison.mapper
            )
        means = [{name: values.mean() for name, values in own.items()} for own in totals]
        if all(math.isfinite(own["infections"]) for own in means):
            checks.append(check("horizon", trial.name, trial.condition, means))
        else:
            skipped.append(trial.name)
    for run, draw in enumerate(comparison.draws):
        totals = [{name: values[run].sum() for name, values in own.items()} for own in yearly]
        checks.append(check("run", say("Run {number}", number=run + 1), "", totals, draw))
    return Robustness(
        [entry.name for entry in entries], ranking_of(as_set, ranked), checks, skipped
    )


def credit_by_part(
    comparison: Comparison[Any, Any], entry: Entry[Any]
) -> list[tuple[str, Comparison[Any, Any]]]:
    """For each part of a plan, in words: the plan against itself without that part."""
    family, found = comparison.family, []
    for words, rest in advice.without_each_part(entry.card) if entry.card else ():
        with suppress(CannotApply):
            plan = family.solved(comparison.scenario, rest, comparison.mapper)
            (run,) = comparison.runs_of([plan])
            found.append((words, replace(comparison, entries=[Entry(0, plan, run), entry])))
    return found


def deciding_input(draws: Sequence[Draw], some: Sequence[Draw]) -> tuple[str, bool]:
    """The parameter that most sets some draws apart, and whether it is high in them."""
    every, own = (
        np.array([[value for _, value in draw] for draw in group]) for group in (draws, some)
    )
    scores = (own.mean(axis=0) - every.mean(axis=0)) / (every.std(axis=0) + 1e-12)
    index = int(abs(scores).argmax())
    return draws[0][index][0], bool(scores[index] > 0)

"""Running every strategy of a scenario, and the public document of the results."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from models.economics.appraisal import appraise
from models.family import comparison
from models.family.base import Family
from models.family.comparison import Entry
from models.family.looks import LooksTwice
from models.inputs.document import P, S, Scenario
from models.numerics.estimate import CEILING
from models.numerics.workers import Mapper, on_all_cores
from models.registry import FAMILIES


@dataclass(frozen=True)
class Comparison(comparison.Comparison[P, S]):
    family: Family[P, S]
    needs_second_look: bool = False
    """Whether that found something, so that a verdict from a glance would mislead."""

    def table(self) -> list[dict[str, Any]]:
        """A row for the baseline and for each strategy, with every result that is one value."""
        results = self.results()
        return [
            {name: value for name, value in result.items() if not isinstance(value, list | dict)}
            for result in (results["baseline"], *results["strategies"])
        ]

    def series(self) -> dict[str, list[Any]]:
        """Columns of one length: every strategy's series at the output times, one after another."""
        times = self.family.output_times(self.scenario.parameters, 0, self.scenario.years)
        columns: dict[str, list[Any]] = {
            "name": [entry.name for entry in self.entries for _ in times],
            "time": times.tolist() * len(self.entries),
            "year": (self.scenario.time_zero + times).tolist() * len(self.entries),
        }
        for name in self.baseline.run.trajectory.series:
            curves = [entry.run.trajectory.at(name, times) for entry in self.entries]
            columns[name] = np.concatenate(curves).tolist()
        return columns

    def results(self) -> dict[str, Any]:
        """The public results document."""
        baseline, *strategies = results = [self._result(entry) for entry in self.entries]
        if self.scenario.economics:
            for result, appraisal in zip(
                results, appraise(self, self.scenario.economics), strict=True
            ):
                result |= appraisal.document()
        shared = self.family.shared_results(self.scenario.parameters)
        return {"baseline": baseline, "strategies": strategies, **shared}

    def _doses(self, entry: Entry[S]) -> dict[str, Any]:
        if not self.counts_people:
            return {}
        by_year = self.delivery(entry).by_year(self.scenario.years)[0]
        return {"doses": self.doses(entry).value, "doses_by_year": by_year.tolist()}

    def _result(self, entry: Entry[S]) -> dict[str, Any]:
        run, relative = entry.run, self.relative_burden(entry)
        figures = run.estimates | ({"relative_burden": relative} if relative else {})
        spread = {
            name: [max(figure.value - figure.margin, 0.0), figure.value + figure.margin]
            for name, figure in figures.items()
            if figure.margin
        }
        return {
            "name": entry.name,
            "kind": entry.strategy.kind,
            **{n: f.value if f.value < CEILING else None for n, f in run.estimates.items()},
            "relative_burden": relative.value if relative else None,
            "growth_rate": run.growth_rate,
            "reproduction_number": run.reproduction_number,
            "eliminates": run.eliminates,
            **self._doses(entry),
            **run.extras,
            "chaotic": run.chaotic,
            "spread": spread,
            "below_one_person_from": self.below_one_person(entry),
            "notes": list(run.notes),
        }


def compare(
    scenario: Scenario[P, S],
    mapper: Mapper = on_all_cores,
    *,
    skip_hidden: bool = False,
    at_a_glance: bool = False,
) -> Comparison[P, S]:
    """At a glance, a family that `LooksTwice` takes only its first look."""
    family: Family[P, S] = FAMILIES[scenario.model]
    everything = enumerate([family.baseline_of(scenario), *scenario.strategies])
    chosen = [(owner, s) for owner, s in everything if not (skip_hidden and s.hidden)]
    calls = [(scenario.parameters, s.programme(), scenario.years) for _, s in chosen]
    runs = mapper(family.first_look if isinstance(family, LooksTwice) else family.run, calls)
    looks = []
    if isinstance(family, LooksTwice) and not at_a_glance:
        looks = family.second_looks(calls, runs, mapper)
        runs = [look.added_to(run) for look, run in zip(looks, runs, strict=True)]
    entries = [Entry(owner, s, run) for (owner, s), run in zip(chosen, runs, strict=True)]
    return Comparison(family, scenario, entries, mapper, any(look.is_telling for look in looks))

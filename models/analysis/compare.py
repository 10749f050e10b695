"""Every strategy of a scenario beside the baseline."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Generic

import numpy as np

from models.document import P, S, Scenario
from models.economics.appraisal import appraise
from models.family import Family
from models.registry import FAMILIES
from models.results import CEILING, Estimate, Run
from models.workers import Mapper, on_all_cores


@dataclass(frozen=True)
class Entry(Generic[S]):
    owner: int
    """0 for the baseline, then the strategy's place in the scenario, from 1."""
    strategy: S
    run: Run

    @property
    def name(self) -> str:
        return self.strategy.title


@dataclass(frozen=True)
class Comparison(Generic[P, S]):
    family: Family[P, S]
    scenario: Scenario[P, S]
    entries: Sequence[Entry[S]]
    """The baseline, then the strategies."""
    mapper: Mapper
    """For further runs, so that they are cached as these were."""

    @property
    def baseline(self) -> Entry[S]:
        return self.entries[0]

    @property
    def strategies(self) -> Sequence[Entry[S]]:
        return self.entries[1:]

    @property
    def people(self) -> float:
        """What turns a series into numbers of people."""
        return self.scenario.population if self.family.units.are_shares else 1.0

    def averted(self, entry: Entry[S]) -> Estimate:
        """The burden per head that the strategy takes off the baseline's."""
        if entry is self.baseline:
            return Estimate(0.0)
        return self.baseline.run.burden - entry.run.burden

    def extra_doses(self, entry: Entry[S]) -> Estimate:
        return entry.run.vaccination_cost - self.baseline.run.vaccination_cost

    def doses_per_case_averted(self, entry: Entry[S]) -> Estimate | None:
        averted = self.averted(entry)
        return self.extra_doses(entry).per(averted) if averted.value > 0 else None

    def relative_burden(self, entry: Entry[S]) -> Estimate | None:
        ratio = entry.run.disease_cost.per(self.baseline.run.disease_cost)
        return Estimate(1.0) if ratio and entry is self.baseline else ratio

    def ranking(self) -> tuple[list[Entry[S]], list[Entry[S]]]:
        """The strategies that no other clearly beats on burden, and the rest; best first."""
        ranked = sorted(self.strategies, key=lambda entry: entry.run.burden.value)
        leaders, rest = list[Entry[S]](), list[Entry[S]]()
        for place, entry in enumerate(ranked):
            gaps = (entry.run.burden - better.run.burden for better in ranked[:place])
            (rest if any(gap.is_clear_of_zero for gap in gaps) else leaders).append(entry)
        return leaders, rest

    def below_one_person(self, entry: Entry[S]) -> float | None:
        """The first time at which fewer than one person is infectious and their number falls."""
        trajectory = entry.run.trajectory
        people = trajectory.series["prevalence"] * self.people
        fading = np.flatnonzero((people[1:] < 1) & (people[1:] < people[:-1]))
        # The first cases may recover before anyone they infected becomes infectious.
        started = np.argmax(people >= 1)
        fading = fading[fading >= started]
        return float(trajectory.times[fading[0] + 1]) if fading.size else None

    def lasting_outbreak(self, entry: Entry[S]) -> float | None:
        """Where R is below 1 and yet outbreaks still flare up: their peak in the later years.

        R is an average over a schedule's period, within which imported infection may spread.
        """
        if not (entry.run.eliminates and self.family.units.are_shares):
            return None
        own, baseline = (
            trajectory.series["prevalence"][trajectory.times >= self.scenario.years / 2]
            for trajectory in (entry.run.trajectory, self.baseline.run.trajectory)
        )
        peak = float(own[own > 10 * np.minimum.accumulate(own)].max(initial=0))
        return peak if peak > max(0.1 * baseline.max(), 1 / self.people) else None

    def results(self) -> dict[str, Any]:
        """The public results document."""
        baseline, *strategies = results = [self._result(entry) for entry in self.entries]
        if self.scenario.economics:
            for result, appraisal in zip(
                results, appraise(self, self.scenario.economics), strict=True
            ):
                result |= appraisal.document()
        return {"baseline": baseline, "strategies": strategies}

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
            **run.extras,
            "chaotic": run.chaotic,
            "spread": spread,
            "below_one_person_from": self.below_one_person(entry),
            "notes": list(run.notes),
        }


def compare(
    scenario: Scenario[P, S], mapper: Mapper = on_all_cores, *, skip_hidden: bool = False
) -> Comparison[P, S]:
    family: Family[P, S] = FAMILIES[scenario.model]
    everything = enumerate([family.baseline(scenario.parameters), *scenario.strategies])
    chosen = [(owner, s) for owner, s in everything if not (skip_hidden and s.hidden)]
    calls = [(scenario.parameters, s.programme(), scenario.years) for _, s in chosen]
    runs = mapper(family.run, calls)
    entries = [Entry(owner, s, run) for (owner, s), run in zip(chosen, runs, strict=True)]
    return Comparison(family, scenario, entries, mapper)

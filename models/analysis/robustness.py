"""Whether the leader, and who eliminates, stay the same when what is in doubt is changed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from models.analysis.compare import compare
from models.analysis.doubts import Subject, Trial, trials
from models.analysis.long_run import long_run_burden
from models.family.capabilities import CountsPeople
from models.family.comparison import Comparison, unbeaten
from models.family.core import Model
from models.family.results import Run
from models.inputs.document import Scenario
from models.inputs.problems import CannotApply, InputError
from models.inputs.ranges import Draw
from models.numerics.estimate import Estimate
from models.numerics.workers import CallRunner, on_all_cores

_SLIGHT = 0.01


class Ranking(NamedTuple):
    """Places among a comparison's entries, since names need not differ. The baseline's is 0."""

    leaders: tuple[int, ...]
    """Those that no other clearly beats, best first."""
    eliminate: tuple[int, ...]
    harm: tuple[int, ...] = ()
    """Those that raise deaths or a severe outcome while they lower infections."""


class Outcome(NamedTuple):
    """Of one entry in one check, per head."""

    burdens: Mapping[str, Estimate]
    """By outcome. The long run has only the one that is ranked on."""
    eliminates: bool | None
    doses: float | None = None

    def raises(self, harm: str, reference: "Outcome") -> bool:
        """Whether it clearly has more of this harm, although it has fewer infections."""
        if not {harm, "infections"} <= self.burdens.keys():
            return False
        rise = self.burdens[harm] - reference.burdens[harm]
        has_fewer = self.burdens["infections"].value < reference.burdens["infections"].value
        return has_fewer and rise.value > max(rise.margin, _SLIGHT * self.burdens[harm].value)


class Check(NamedTuple):
    subject: Subject
    name: str
    condition: str
    standing: Ranking
    outcomes: Sequence[Outcome] = ()
    draw: Draw = ()
    """For one of the runs that a mean is taken over."""

    @property
    def keeps_period(self) -> bool:
        return self.subject not in ("horizon", "long run")


@dataclass(frozen=True)
class Robustness:
    names: Sequence[str]
    standing: Ranking
    """In the scenario as it is."""
    checks: Sequence[Check]
    skipped: Sequence[str] = ()
    """The names of checks that could not be computed."""

    def overturns_leader(self, check: Check) -> bool:
        """A leader falls only if it is clearly beaten; a tie, if it is clearly broken."""
        own, found = self.standing.leaders, check.standing.leaders
        return len(set(own) & set(found)) < min(len(own), 2)

    def agrees(self, check: Check) -> bool:
        is_same = check.standing.eliminate == self.standing.eliminate
        return is_same and not self.overturns_leader(check)

    @property
    def firm(self) -> bool:
        return all(map(self.agrees, self.checks))

    @property
    def leader(self) -> str | None:
        """None if several are too close to rank."""
        return self._sole(self.standing)

    def named(self, places: Sequence[int]) -> list[str]:
        return [self.names[place] for place in places]

    def _sole(self, standing: Ranking) -> str | None:
        return self.names[standing.leaders[0]] if len(standing.leaders) == 1 else None

    def _described(self, standing: Ranking, leader: str | None) -> dict[str, Any]:
        return {
            "leader": leader,
            "tied": self.named(standing.leaders) if len(standing.leaders) > 1 else [],
            "eliminate": self.named(standing.eliminate),
            "harm": self.named(standing.harm),
        }

    def table(self) -> list[dict[str, Any]]:
        """A row for each check."""
        rows = []
        for check in self.checks:
            leader = self._sole(check.standing) if self.overturns_leader(check) else self.leader
            described = self._described(check.standing, leader)
            rows.append({"name": check.name, **described, "agrees": self.agrees(check)})
        return rows

    def document(self) -> dict[str, Any]:
        """The public document."""
        own = self._described(self.standing, self.leader)
        return own | {"firm": self.firm, "checks": self.table(), "skipped": list(self.skipped)}


def robustness(scenario: Scenario[Any, Any], mapper: CallRunner = on_all_cores) -> Robustness:
    return robustness_of(compare(scenario, mapper))


def robustness_of(comparison: Comparison[Any, Any]) -> Robustness:
    """Among the comparison's entries, with further runs through its mapper."""
    entries, ranked = comparison.entries, comparison.scenario.rank_by
    checks, skipped = [], []
    for trial in trials(comparison.scenario):
        moved = replace(comparison, scenario=trial.scenario)
        if comparison.is_one_outbreak and trial.subject in ("horizon", "long run", "start"):
            continue
        if trial.subject == "start" and any(map(moved.is_cut_by_start, entries)):
            continue  # Half a campaign is not the strategy that was asked about.
        outcomes = [outcome for outcome in _tried(comparison, trial) if outcome]
        if len(outcomes) == len(entries):
            standing = ranking_of(outcomes, ranked)
            checks.append(Check(trial.subject, trial.name, trial.condition, standing, outcomes))
        else:
            skipped.append(trial.name)
    names = [entry.name for entry in entries]
    return Robustness(names, ranking_of(outcomes_of(comparison), ranked), checks, skipped)


def outcomes_of(comparison: Comparison[Any, Any]) -> list[Outcome]:
    """In the scenario as it is."""
    return [
        Outcome(_burdens(entry.run), entry.run.eliminates, comparison.doses(entry).value)
        for entry in comparison.entries
    ]


def _burdens(run: Run) -> dict[str, Estimate]:
    return {"infections": run.burden, **run.harms}


def ranking_of(outcomes: Sequence[Outcome], ranked: str) -> Ranking:
    reference, *options = outcomes
    harms = reference.burdens.keys() - {"infections"}
    return Ranking(
        tuple(unbeaten([outcome.burdens[ranked] for outcome in outcomes])),
        tuple(place for place, own in enumerate(options, 1) if own.eliminates),
        tuple(
            k for k, own in enumerate(options, 1) if any(own.raises(h, reference) for h in harms)
        ),
    )


def _tried(comparison: Comparison[Any, Any], trial: Trial) -> list[Outcome | None]:
    family, scenario, entries = comparison.family, trial.scenario, comparison.entries
    try:
        plans = [
            family.solved(scenario, entry.card, comparison.mapper)
            if entry.card
            else family.baseline_of(scenario)
            for entry in entries
        ]
    except CannotApply:
        return []
    calls = [(family, scenario.parameters, plan.programme()) for plan in plans]
    if trial.subject != "long run":
        return comparison.mapper(_over_horizon, [(*call, scenario.years) for call in calls])
    burdens = comparison.mapper(_in_long_run, [(*call, scenario.rank_by) for call in calls])
    return [
        Outcome({scenario.rank_by: burden}, entry.run.eliminates) if burden else None
        for burden, entry in zip(burdens, entries, strict=True)
    ]


def _over_horizon(
    family: Model[Any, Any], parameters: Any, strategy: Any, years: float
) -> Outcome | None:
    """Not the whole run, whose curves would crowd the sliders' out of a cache."""
    try:
        run = family.run(parameters, strategy, years)
    except InputError:
        return None
    doses = run.vaccination_cost.value
    if isinstance(family, CountsPeople):
        doses = float(family.delivery(parameters, strategy, run.trajectory).doses[-1])
    return Outcome(_burdens(run), run.eliminates, doses)


def _in_long_run(
    family: Model[Any, Any], parameters: Any, strategy: Any, outcome: str
) -> Estimate | None:
    try:
        return long_run_burden(family, parameters, strategy, outcome)
    except InputError:
        return None

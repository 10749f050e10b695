"""Every strategy of a scenario beside the baseline."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, Self

import numpy as np

from models.family.capabilities import CountsPeople
from models.family.cohorts import FollowsCohorts
from models.family.core import Model
from models.family.history import Check, HasHistory, Unconfirmed
from models.family.looks import HasQuickRun
from models.family.means import AveragesRuns
from models.family.money.appraisal import Appraisal, appraise
from models.family.money.budget import Budget, budget_of
from models.family.results import Delivery, Entry, Run
from models.family.schedule import first_time
from models.inputs.document import OUTCOMES, P, S, Scenario
from models.inputs.economics import UNPRICED, Economics
from models.inputs.ranges import Draw
from models.numerics.conventions import END_MARGIN, Array
from models.numerics.estimate import CEILING, Estimate
from models.numerics.sharing import lazy
from models.numerics.workers import CallRunner

_SAME_SPENDING = 1e-9


def unbeaten(burdens: Sequence[Estimate]) -> list[int]:
    """The places of those that no other is clearly below, lowest first."""
    ranked = sorted(range(len(burdens)), key=lambda place: burdens[place].value)
    return [
        place
        for rank, place in enumerate(ranked)
        if not any((burdens[place] - burdens[better]).is_clear_of_zero for better in ranked[:rank])
    ]


@dataclass(frozen=True)
class Comparison(Generic[P, S]):
    family: Model[P, S]
    scenario: Scenario[P, S]
    entries: Sequence[Entry[S]]
    """The baseline, then the strategies."""
    mapper: CallRunner
    """For further runs, so that they are cached as these were."""
    needs_second_look: bool = False
    """Whether that found something, so that a verdict from a glance would mislead."""
    draws: Sequence[Draw] = ()
    """Those that the entries are means over, if they are."""
    failed_draws: int = 0

    def runs_of(self, strategies: Sequence[S]) -> list[Run]:
        """Of further strategies, to set beside the entries'."""
        family, scenario = self.family, self.scenario
        if self.draws and isinstance(family, AveragesRuns):
            return family.means(scenario, strategies, self.draws, self.mapper).runs
        calls = [(scenario.parameters, own.programme(), scenario.years) for own in strategies]
        return self.mapper(
            family.first_look if isinstance(family, HasQuickRun) else family.run, calls
        )

    @property
    def baseline(self) -> Entry[S]:
        return self.entries[0]

    @property
    def strategies(self) -> Sequence[Entry[S]]:
        return self.entries[1:]

    def against_reference(self) -> Self:
        """With the card that the others are compared with, if any, in the baseline's place."""
        chosen = self.scenario.reference
        first = [entry for entry in self.entries if chosen and entry.card is chosen]
        if not first or first[0] is self.baseline:
            return self
        return replace(self, entries=[*first, *(e for e in self.entries if e is not first[0])])

    @property
    def is_one_outbreak(self) -> bool:
        return self.family.is_one_outbreak(self.scenario.parameters)

    @property
    def programmes(self) -> Sequence[Entry[S]]:
        """The strategies, after today's programme if the scenario has one."""
        entries = sorted(self.entries, key=lambda entry: entry.owner)
        return [entry for entry in entries if entry.owner or self.scenario.current]

    @property
    def today(self) -> Entry[S]:
        """The baseline, even if the others are compared with a card."""
        return min(self.entries, key=lambda entry: entry.owner)

    @property
    def economics(self) -> Economics:
        return self.scenario.economics or UNPRICED

    @lazy
    def budgets(self) -> dict[int, Budget]:
        """By owner."""
        return {
            e.owner: budget_of(
                self.scenario,
                self.delivery(e),
                e.run.trajectory,
                self.economics,
                self.newly_reached(e),
            )
            for e in self.entries
        }

    def newly_reached(self, entry: Entry[S]) -> Array:
        """Against today's programme, whatever the reference."""
        assert isinstance(self.family, CountsPeople)
        if entry.owner not in self._reached:
            self._reached[entry.owner] = self.family.newly_reached(self.scenario, entry.strategy)
        return self._reached[entry.owner]

    @lazy
    def _reached(self) -> dict[int, Array]:
        return {}

    @property
    def is_priced(self) -> bool:
        """Whether a dose's price is not the placeholder, so that spending means something."""
        return self.counts_people and "cost_per_dose" not in self.scenario.placeholders()

    def lacks_a_price(self, entry: Entry[S]) -> bool:
        """Whether it has outreach that costs nothing here."""
        return bool(entry.strategy.unpriced) and not self.economics.cost_per_newly_reached

    def cost_per_averted(self, entry: Entry[S], outcome: str) -> Estimate | None:
        """Extra spending for each death, or other outcome, averted. Neither is discounted."""
        averted = self.averted(entry, outcome) * self.people
        return Estimate(self.extra_spending(entry)).per(averted) if averted.value > 0 else None

    def cost_per_daly(self, entry: Entry[S]) -> Estimate | None:
        return next(a.cost_per_daly for a in self.appraisals if a.entry is entry)

    @lazy
    def appraisals(self) -> list[Appraisal]:
        return appraise(self, self.economics)

    def extra_spending(self, entry: Entry[S]) -> float:
        """On vaccination, beyond the first entry's and undiscounted."""
        own, before = (float(self.budgets[e.owner].spending.sum()) for e in (entry, self.baseline))
        return (own - before) * (abs(own - before) > _SAME_SPENDING * before)

    @property
    def counts_people(self) -> bool:
        return isinstance(self.family, CountsPeople)

    @property
    def follows_cohorts(self) -> bool:
        return isinstance(self.family, FollowsCohorts)

    @lazy
    def check(self) -> Check | None:
        """Against reported cases, for a family that models a country's past."""
        family = self.family
        return family.check(self.scenario, self.mapper) if isinstance(family, HasHistory) else None

    @lazy
    def further_checks(self) -> Mapping[str, Check]:
        family = self.family
        return (
            family.further_checks(self.scenario, self.mapper)
            if isinstance(family, HasHistory)
            else {}
        )

    @lazy
    def unconfirmed(self) -> Unconfirmed | None:
        return (
            self.family.unconfirmed(self.scenario) if isinstance(self.family, HasHistory) else None
        )

    @property
    def has_credible_level(self) -> bool:
        """Whether a headline may give counts, and speak of elimination."""
        return self.check is None or self.check.status == "agrees"

    @property
    def outcomes(self) -> Mapping[str, str]:
        """By series name, cases and the harms that are counted, as within a sentence."""
        if isinstance(self.family, FollowsCohorts):
            return self.family.outcomes(self.scenario.parameters)
        return {name: OUTCOMES[name].lower() for name in ("infections", *self.baseline.run.harms)}

    def delivery(self, entry: Entry[S]) -> Delivery:
        assert isinstance(self.family, CountsPeople)
        known, found = self._deliveries.get(entry.owner, (None, None))
        if found is None or known is not entry:
            parameters = self.scenario.parameters
            found = self.family.delivery(parameters, entry.strategy, entry.run.trajectory)
            self._deliveries[entry.owner] = entry, found
        return found

    @lazy
    def _deliveries(self) -> dict[int, tuple[Entry[S], Delivery]]:
        """A verdict and its table ask for each about ten times."""
        return {}

    @property
    def people(self) -> float:
        """What turns a series into numbers of people."""
        return self.scenario.population if self.counts_people else 1.0

    def burden(self, entry: Entry[S], outcome: str | None = None) -> Estimate:
        """Per head: the outcome that the scenario ranks on, unless another is named."""
        return entry.run.harms.get(outcome or self.scenario.rank_by, entry.run.burden)

    def doses(self, entry: Entry[S]) -> Estimate:
        """Per head, given to the immune too. A family that counts no people has only its VC."""
        if not self.counts_people:
            return entry.run.vaccination_cost
        given, cost = float(self.delivery(entry).doses[-1]), entry.run.vaccination_cost
        # Only a rule that watches the epidemic lets chaos into its doses.
        is_blurred = cost.margin and not entry.strategy.is_fixed
        return Estimate(given, given * cost.margin / cost.value if is_blurred else 0.0)

    def averted(self, entry: Entry[S], outcome: str | None = None) -> Estimate:
        """What the strategy takes off the baseline's burden, or off another outcome, per head."""
        if entry is self.baseline:
            return Estimate(0.0)
        return self.burden(self.baseline, outcome) - self.burden(entry, outcome)

    def rounds_deferred(self, entry: Entry[S]) -> int:
        """How many of the baseline's it only moves past the horizon, less those it moves in."""
        if not self.counts_people:
            return 0
        own, before = (self.delivery(each).campaigns for each in (entry, self.baseline))
        later, earlier = sorted((own, before), key=len)
        if not 0 < len(later) < len(earlier):
            return 0
        moved = earlier + later[0] - earlier[0]
        is_only_moved = np.allclose(moved[: len(later)], later, atol=END_MARGIN)
        is_past = moved[len(later)] >= self.scenario.years - END_MARGIN
        return (len(before) - len(own)) * bool(is_only_moved and is_past)

    def extra_doses_given(self, entry: Entry[S]) -> Estimate:
        return self.doses(entry) - self.doses(self.baseline)

    def doses_given_per_averted(self, entry: Entry[S]) -> Estimate | None:
        """Beyond the baseline's, for each case, or other outcome ranked on, that is averted."""
        averted = self.averted(entry)
        return self.extra_doses_given(entry).per(averted) if averted.value > 0 else None

    def extra_doses(self, entry: Entry[S]) -> Estimate:
        """As VC counts them: to newborns and the susceptible alone."""
        return entry.run.vaccination_cost - self.baseline.run.vaccination_cost

    def doses_per_case_averted(self, entry: Entry[S]) -> Estimate | None:
        """As VC counts them."""
        averted = self.averted(entry, "infections")
        return self.extra_doses(entry).per(averted) if averted.value > 0 else None

    def relative_burden(self, entry: Entry[S]) -> Estimate | None:
        ratio = entry.run.disease_cost.per(self.baseline.run.disease_cost)
        return Estimate(1.0) if ratio and entry is self.baseline else ratio

    def is_cut_by_start(self, entry: Entry[S]) -> bool:
        """Whether time 0 falls within one of its campaigns, whose first part is never given."""
        strategy, opening = entry.strategy, self.scenario.opening
        fields, period = vars(strategy), strategy.years_between_rounds
        length = fields.get("duration", period)
        if length >= period or strategy.programme() == opening.programme:
            return False
        if "start" in fields:
            opens = first_time(fields["start"], opening.start_time)
        elif "timing" in fields:
            opens = first_time(fields["timing"], opening.start_time) - length / 2
        else:
            return False
        return bool(END_MARGIN < -opens % period < length - END_MARGIN)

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
        if self.draws or not (entry.run.eliminates and self.counts_people):
            return None
        own, baseline = (
            trajectory.series["prevalence"][trajectory.times >= self.scenario.years / 2]
            for trajectory in (entry.run.trajectory, self.baseline.run.trajectory)
        )
        peak = float(own[own > 10 * np.minimum.accumulate(own)].max(initial=0))
        return peak if peak > max(0.1 * baseline.max(), 1 / self.people) else None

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
            for result, appraisal in zip(results, self.appraisals, strict=True):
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

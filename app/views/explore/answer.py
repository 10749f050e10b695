"""What the optimiser found, in words that can be quoted alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from app.display.formatting import (
    brief,
    cell,
    describe_strategy,
    field_value,
    rough_count,
    rough_percent,
)
from app.display.panels import Verdict
from app.views.elimination import conditions
from app.views.headlines import fitted
from app.views.screen import Screen
from app.views.summary import outcome_words
from app.views.verdict import caveats, period_phrase
from models.analysis.compare import compare
from models.analysis.long_run import JUDGED_YEARS, SETTLING_YEARS
from models.analysis.optimise import Optimum
from models.analysis.tuning import Profile
from models.family.capabilities import Optimisable
from models.family.comparison import Comparison
from models.family.search import Limits
from models.inputs import advice
from models.inputs.naming import with_names
from models.inputs.numeric_fields import NumericField, field_at
from models.inputs.wording import mention
from models.numerics.estimate import Estimate
from models.numerics.sharing import lazy
from models.words.messages import listed

_THIN = 0.9
"""Above this R, elimination is never stated without its margin."""
_WORSE_AT_FIRST = (
    "Within the horizon it has more disease than the baseline. For less disease in those years, "
    "search within a budget, and judge by the time horizon."
)
_OUTBREAKS_REMAIN = (
    "Nothing found within these limits eliminates the disease: R can be brought below 1 on "
    "average, but large outbreaks go on."
)
_HEADLINES = {
    "new": [
        "For {aim}, the best found is {plan}: {change} {baseline} {when}, with R = {r}.",
        "For {aim}, the best found is {plan}: {change} {baseline} {when}.",
    ],
    "own": [
        "For {aim}, nothing found beats {plan}: {change} {baseline} {when}, with R = {r}.",
        "For {aim}, nothing found beats {plan}: {change} {baseline} {when}.",
    ],
    "set": [
        "For {aim} under {plan}, set {settings}: {change} {baseline} {when}.",
        "For {aim}, change {plan} as below: {change} {baseline} {when}.",
    ],
    "leave": [
        "For {aim} under {plan}, leave {settings}: {change} {baseline} {when}.",
        "For {aim}, leave {plan} as it is: {change} {baseline} {when}.",
    ],
}


def _outcome(screen: Screen) -> str:
    return outcome_words(screen.from_today)[1] if screen.counts_people else "disease cost"


def change_in_words(screen: Screen, harm: Estimate, reference: Estimate) -> str:
    """As in "62% fewer deaths than"."""
    outcome = _outcome(screen)
    gap, are_counted = harm - reference, screen.counts_people
    if not (reference.value and gap.is_clear_of_zero) or abs(gap.value) < 1e-4 * harm.value:
        return f"about as {'many' if are_counted else 'much'} {outcome} as"
    way = "more" if gap.value > 0 else "fewer" if are_counted else "less"
    if (ratio := harm.value / reference.value) >= 2:
        amount = "many" if are_counted else "much"
        times = brief(ratio, 2) if ratio < 1e4 else "over 10,000"
        return f"{times} times as {amount} {outcome} as"
    share = "over 99.99%" if ratio < 1e-4 else rough_percent(abs(ratio - 1))
    return f"{share} {way} {outcome} than"


@dataclass(frozen=True)
class Answer:
    screen: Screen
    fields: Sequence[NumericField]
    budget: float | None
    limits: Limits
    optimum: Optimum

    @property
    def is_new(self) -> bool:
        return self.optimum.strategy is not None and self.optimum.existing is None

    @property
    def best(self) -> Any:
        place = self.optimum.existing
        return self.optimum.strategy if place is None else self.screen.scenario.strategies[place]

    @property
    def varied(self) -> str:
        return mention(self.screen.scenario.strategies[self.fields[0].strategy or 0].title)

    @property
    def baseline(self) -> str:
        return self.screen.from_today.baseline.name

    @property
    def outcome(self) -> str:
        return _outcome(self.screen)

    @property
    def period(self) -> str:
        """What the optimiser's figures cover."""
        return f"in {self._years}" + " of the long run" * self.limits.long_run

    @property
    def _years(self) -> str:
        years = self.screen.scenario.years
        return f"{brief(years, 6)} year{'s' * (years != 1)}"

    @lazy
    def _alone(self) -> Comparison[Any, Any]:
        alone = self.screen.scenario.model_copy(update={"strategies": (self.best,)})
        return compare(alone, self.screen.mapper)

    @lazy
    def values(self) -> dict[str, float]:
        """The best values of the varied fields, by path."""
        own = self._alone.scenario
        found = {
            f.path: field_at(own, f"strategies.0.{f.path.split('.', 2)[2]}") for f in self.fields
        }
        return {path: field.value or 0.0 for path, field in found.items()}

    def scaled(self, per_head: float) -> float:
        return per_head * self.screen.from_today.people

    def verdict(self) -> Verdict:
        if self.best is None:
            return self._nothing()
        method = f"{self._scope} Strategies within 0.1% of each other count as equal.".strip()
        if self.limits.long_run:
            method += (
                f" The long run is at least {JUDGED_YEARS} years, in whole cycles of the schedule, "
                f"after {SETTLING_YEARS} to settle."
            )
        in_full = " ".join(filter(None, (self._choice(), self._effect(), self._elimination())))
        assert self.optimum.judgement
        flares_at_first = self._alone.lasting_outbreak(self._alone.strategies[0])
        if flares_at_first and not self.optimum.judgement.has_outbreaks:
            in_full += f" Outbreaks still occur within the first {self._years}."
        hints = advice.hints(self.best, self.screen.scenario.parameters).values()
        remarks = [
            in_full,
            *map(self._matters, self.optimum.profiles),
            " ".join([self._within_horizon(), *(f"{hint.rstrip('.')}." for hint in hints)]),
        ]
        return Verdict(self._headline(), method, list(self._warnings()), remarks)

    @property
    def _scope(self) -> str:
        family = self.screen.family
        return family.search_scope if isinstance(family, Optimisable) and not self.fields else ""

    @property
    def _is_to_eliminate(self) -> bool:
        return self.budget is None and self.limits.goal == "eliminate"

    def _nothing(self) -> Verdict:
        is_credible = self.screen.from_today.has_credible_level
        goal = "eliminates the disease" if is_credible else "brings R below 1"
        what = goal if self._is_to_eliminate else "meets the goal"
        only = [f"Only {self._labels} of {self.varied} was varied."] if self.fields else []
        headline = f"Nothing found within these limits {what}."
        if self.optimum.outbreaks_remain:
            headline = _OUTBREAKS_REMAIN
        advice = "Try wider limits or a larger budget."
        if self._is_to_eliminate:
            advice = "Try wider limits, or look for the least disease within a budget."
        return Verdict(headline, f"{advice} {self._scope}".strip(), list(self._left_out()), only)

    @property
    def _labels(self) -> str:
        return listed([f"“{field.label}”" for field in self.fields])

    @property
    def _aim(self) -> str:
        aim = "the fewest doses that eliminate"
        if not self._alone.has_credible_level:
            aim = "the fewest doses that bring R below 1"
        if not self._is_to_eliminate:
            aim = f"the {'fewest' if self.screen.counts_people else 'least'} {self.outcome}"
        return aim if self.budget is None else f"{aim} within {self._doses(self.budget)}"

    @property
    def _settings(self) -> str:
        link = "to" if self.is_new else "at"
        values = [(f.label, field_value(self.values[f.path], f.quantity)) for f in self.fields]
        return listed([f"“{label}” {link} {value}" for label, value in values])

    def _headline(self) -> str:
        found, before, scenario = (
            self.optimum.judgement,
            self.optimum.baseline,
            self.screen.scenario,
        )
        assert found
        assert before
        key, plan = "own", self.best
        if self.fields:
            key = "set" if self.is_new else "leave"
            plan = scenario.strategies[self.fields[0].strategy or 0]
        elif self.is_new:
            named = (plan.model_copy(update={"auto_name": True}),)
            key, plan = (
                "new",
                with_names(scenario.model_copy(update={"strategies": named})).strategies[0],
            )
        return fitted(
            self.screen,
            _HEADLINES[key][0 if self.fields or self._is_to_eliminate else 1 :],
            {"plan": plan.title},
            aim=self._aim,
            settings=self.fields and self._settings,
            change=change_in_words(self.screen, found.harm, before.harm),
            when="in the long run" if self.limits.long_run else period_phrase(scenario),
            r=cell(found.reproduction_number),
        )

    def _choice(self) -> str:
        if self.fields:
            return f"{'Set' if self.is_new else 'Leave'} {self._settings}."
        return f"In full, it is {describe_strategy(self.best)}."

    def _doses(self, per_head: float) -> str:
        if not self.screen.counts_people:
            return f"a VC of {cell(per_head)}"
        return f"{rough_count(self.scaled(per_head))} doses"

    def _effect(self) -> str:
        found, baseline, alone = self.optimum.judgement, self.optimum.baseline, self._alone
        assert found
        assert baseline
        when = "In the long run" if self.limits.long_run else f"Over {self._years}"
        change = change_in_words(self.screen, found.harm, baseline.harm)
        against = [f"{change} the baseline “{self.baseline}”"]
        if self.fields and self.is_new:
            against[0] = f"with its other settings, {against[0]}"
            (now,) = self.optimum.own.values()
            against.insert(0, f"{change_in_words(self.screen, found.harm, now.harm)} as set now")
        before, own = (alone.doses(entry).value for entry in alone.entries)
        doses = f"It takes {self._doses(own)} over {self._years}"
        doses += f", against the baseline’s {rough_count(self.scaled(before))}" * (
            bool(before) and self.screen.counts_people
        )
        return f"{when} that is {' and, '.join(against)}. {doses}."

    def _elimination(self) -> str:
        assert self.optimum.judgement
        r = self.optimum.judgement.reproduction_number
        if r is None or self._alone.is_one_outbreak:
            return ""
        if not self._alone.has_credible_level:
            return f"Its R is {cell(r)}."
        if r >= 1:
            return f"It does not eliminate the disease (R = {cell(r)})."
        if self.optimum.judgement.has_outbreaks:
            return f"R is {cell(r)} on average, but outbreaks go on."
        if r > _THIN:
            rise = f"{brief(100 * (1 / r - 1), 2)}% more transmission"
            return f"It only just eliminates: R is {cell(r)}, and {rise} undoes that."
        if condition := conditions(self._alone).get(1):
            return f"It eliminates (R = {cell(r)}) only if {condition}."
        return f"At these inputs it eliminates the disease, with R = {cell(r)}."

    def _matters(self, profile: Profile) -> str:
        field = field_at(self.screen.scenario, profile.path)
        least, most = min(profile.harms), max(profile.harms)
        if most <= 1.01 * least:
            return f"“{field.label}” hardly matters: it moves the {self.outcome} by 1% at most."
        best, worst = (
            field_value(profile.values[profile.harms.index(harm)], field.quantity)
            for harm in (least, most)
        )
        fall = change_in_words(self.screen, Estimate(least), Estimate(most))
        return f"Across “{field.label}”, {best} gives {fall} the worst, {worst}."

    def _within_horizon(self) -> str:
        before, own = (self._alone.burden(entry) for entry in self._alone.entries)
        if not self.screen.counts_people:
            return f"Its DC is {cell(own)}, against the baseline’s {cell(before)}."
        left, was = (rough_count(self.scaled(figure.value)) for figure in (own, before))
        return (
            f"In the first {self._years} it leaves {left} {self.outcome}, against {was} under "
            f"“{self.baseline}”."
        )

    def _warnings(self) -> Iterator[str]:
        averted = self._alone.averted(self._alone.strategies[0])
        if averted.value < 0 and averted.is_clear_of_zero:
            yield _WORSE_AT_FIRST
        assert self.optimum.judgement
        if self._is_to_eliminate and (self.optimum.judgement.reproduction_number or 0) > _THIN:
            yield "R₀ is seldom known that closely. For a margin of safety, ask for a lower R."
        yield from self._left_out()
        yield from caveats(self._alone)

    def _left_out(self) -> Iterator[str]:
        strategies = [self.screen.scenario.strategies[k] for k in self.optimum.ruled_out]
        if names := [mention(strategy.title) for strategy in strategies if not strategy.hidden]:
            yield f"Outside the limits above, and so not competing: {listed(names)}."

"""The words for a comparison's options and changes, which every part of the answer shares."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from app.display.formatting import rough_count, rough_percent
from app.views.headlines import NAME_WORDS, cut
from app.views.summary import outcome_words, priced_outcome
from app.views.verdict import period_phrase
from models.analysis.expected import deciding_input, middle_range
from models.analysis.finding import beyond, change
from models.analysis.robustness import Check, Outcome, outcomes_of
from models.family.comparison import Comparison
from models.inputs.document import TODAY
from models.inputs.fields import quantities
from models.inputs.naming import doing
from models.inputs.wording import mention
from models.numerics.sharing import lazy
from models.words.messages import joined, listed, say

_FEWEST_COUNTED, _WIDE = 9.5, 3
IN_FULL = NAME_WORDS[0]


@dataclass(frozen=True)
class Speaker:
    """Options are given by their indices among the comparison's entries."""

    comparison: Comparison[Any, Any]
    checks: Sequence[Check]

    @lazy
    def as_set(self) -> list[Outcome]:
        return outcomes_of(self.comparison)

    @property
    def with_same_period(self) -> list[Sequence[Outcome]]:
        return [self.as_set, *(check.outcomes for check in self.checks if check.keeps_period)]

    def name(self, index: int, most_words: int = IN_FULL) -> str:
        entry = self.comparison.entries[index]
        if not entry.owner and (self.comparison.scenario.current or entry.name == TODAY):
            return say("today’s programme")
        if not entry.owner and self.comparison.is_one_outbreak:
            return say("no response")
        if not entry.owner and not self.comparison.doses(entry).value:
            return say("no vaccination")
        return mention(cut(entry.name, most_words))

    def subject(self, index: int, most_words: int = IN_FULL) -> str:
        """What it does, as a person would say it, or else its name."""
        card = self.comparison.entries[index].card
        return (most_words == IN_FULL and card and doing(card)) or self.name(index, most_words)

    def beside(self, index: int, other: int, most_words: int) -> str:
        """As a subject, once the other has been named: only what it adds, if it extends that."""
        entries = self.comparison.entries
        return beyond(entries[index], entries[other]) or self.subject(index, most_words)

    def reference(self, option: int, most_words: int = IN_FULL) -> str:
        """Against no campaigns ever again, any campaign looks good, so that is said."""
        if not self.comparison.baseline.owner and self._has_no_campaigns_unlike(option):
            return say("today’s routine doses alone")
        return self.name(0, most_words)

    def is_against_today(self, option: int) -> bool:
        """Only then may a sentence leave the reference unsaid."""
        before = self.comparison.baseline
        return not before.owner and not self._has_no_campaigns_unlike(option)

    def _has_no_campaigns_unlike(self, option: int) -> bool:
        comparison = self.comparison
        if not (comparison.follows_cohorts and comparison.doses(comparison.baseline).value):
            return False
        held, own = (comparison.delivery(comparison.entries[k]).campaigns for k in (0, option))
        return bool(own.size and not held.size)

    def outcome(self, name: str) -> str:
        is_ranked = name == self.comparison.scenario.rank_by
        return outcome_words(self.comparison)[1] if is_ranked else self.comparison.outcomes[name]

    def about(self, index: int, most_words: int, outcome: str = "") -> dict[str, str]:
        """The blanks that most sentences on an option have."""
        outcome = outcome or self.comparison.scenario.rank_by
        return {
            "option": self.subject(index, most_words),
            "effect": self.effect(index, outcome),
            "outcome": self.outcome(outcome),
            "reference": self.reference(index, most_words),
            "period": period_phrase(self.comparison.scenario),
        }

    def may_count(self, outcome: str) -> bool:
        """Observed numbers set an outcome's level, where reported cases have not."""
        comparison = self.comparison
        if not comparison.counts_people or comparison.has_credible_level:
            return comparison.counts_people
        assert comparison.check
        return comparison.check.status == "unchecked" and outcome in comparison.check.observed

    def share(self, index: int, outcome: str) -> float:
        return change(self.as_set, index, outcome) or 0.0

    def people(self, outcomes: Sequence[Outcome], index: int, outcome: str) -> float:
        gap = outcomes[index].burdens[outcome] - outcomes[0].burdens[outcome]
        return gap.value * self.comparison.people

    def is_counted(self, index: int, outcome: str) -> bool:
        count = abs(self.people(self.as_set, index, outcome))
        return self.may_count(outcome) and count >= _FEWEST_COUNTED

    def ends(self, index: int, outcome: str) -> tuple[float, float] | None:
        """Of its change, in people if it is counted and else as a share; None if it is unchecked.

        Over runs these are the 10th and 90th percentiles, and over checks the least and the most.
        """
        own, before = (self.comparison.entries[k].run.by_draw for k in (index, 0))
        is_counted = self.is_counted(index, outcome)
        if own and before:
            gaps = own.totals(outcome) - before.totals(outcome)
            scale = (
                1 / self.comparison.people if is_counted else before.totals(outcome).clip(1e-300)
            )
            low, high = middle_range(gaps / scale).tolist()
            return low, high
        values = [
            self.people(found, index, outcome)
            if is_counted
            else change(found, index, outcome) or 0.0
            for found in self.with_same_period
        ]
        values = [*filter(math.isfinite, values)]
        return (min(values), max(values)) if values[1:] else None

    def size(self, index: int, outcome: str) -> str:
        """Of its change, without a direction."""
        if self.is_counted(index, outcome):
            return rough_count(abs(self.people(self.as_set, index, outcome)), 2)
        share = self.share(index, outcome)
        return rough_percent(abs(share)) if math.isfinite(share) else say("all")

    def wide_range(self, index: int, outcome: str) -> str:
        """Over the runs, if one end is more than three times the other."""
        if not (self.comparison.draws and (ends := self.ends(index, outcome))):
            return ""
        low, high = sorted(math.copysign(1, self.share(index, outcome)) * end for end in ends)
        if high <= _WIDE * low or high <= 0:
            return ""
        is_counted = self.is_counted(index, outcome)
        least, most = (
            rough_count(end, 2) if is_counted else rough_percent(end) for end in (max(low, 0), high)
        )
        if low <= 0 or (is_counted and low < 1):
            return say("from none to {most}", most=most)
        return say("{least} to {most}", least=least, most=most)

    def effect(self, index: int, outcome: str) -> str:
        """A predicate, such as "prevents about 3,700 deaths (44%)"."""
        share, wide = self.share(index, outcome), self.wide_range(index, outcome)
        words = {"outcome": self.outcome(outcome), "size": self.size(index, outcome)}
        if math.isinf(share):
            return say("brings {outcome} where there were none", **words)
        if self.is_counted(index, outcome):
            if share < 0:
                return say(
                    "prevents about {size} {outcome} ({more})",
                    more=wide or rough_percent(-share),
                    **words,
                )
            return say(
                "costs about {size} {outcome} ({more})", more=wide or self.shift(share), **words
            )
        if not self.comparison.counts_people:
            said = (
                say("leaves {size} less disease", **words)
                if share < 0
                else say("leaves {size} more disease", **words)
            )
        elif share < 0:
            said = say("brings {size} fewer {outcome}", **words)
        else:
            said = say("brings {size} more {outcome}", **words)
        aside = say("under 10 people") if self.may_count(outcome) else wide
        return say("{effect} ({aside})", effect=said, aside=aside) if aside else said

    def shift(self, share: float) -> str:
        """Without the outcome's name."""
        if math.isinf(share):
            return say("more")
        if share >= 2 and self.comparison.counts_people:
            return say("{times} times as many", times=rough_count(1 + share, 2))
        size = rough_percent(abs(share))
        if share > 0:
            return say("{size} more", size=size)
        return (
            say("{size} fewer", size=size)
            if self.comparison.counts_people
            else say("{size} less", size=size)
        )

    def extra_doses(self, outcomes: Sequence[Outcome], index: int) -> float:
        own, before = outcomes[index].doses or 0.0, outcomes[0].doses or 0.0
        return (own - before) * self.comparison.people * (abs(own - before) > 1e-6 * before)

    def money(self, amount: float) -> str:
        return joined([rough_count(amount, 2), self.comparison.economics.currency])

    def price_alone(self, index: int, outcome: str) -> str:
        """As "4,200 USD", for each case averted; empty unless spending buys a counted gain."""
        comparison, entry = self.comparison, self.comparison.entries[index]
        if not (comparison.is_priced and self.may_count(outcome)) or comparison.lacks_a_price(
            entry
        ):
            return ""
        is_daly = outcome == "dalys"
        each = (
            comparison.cost_per_daly(entry)
            if is_daly
            else comparison.cost_per_averted(entry, outcome)
        )
        return self.money(each.value) if each and each.value > 0 else ""

    def price_of_each(self, index: int) -> str:
        """As "4,200 USD per death averted", or empty."""
        outcome = priced_outcome(self.comparison) if self.comparison.counts_people else ""
        outcome = "dalys" if "dalys" in self.comparison.outcomes else outcome
        if not (money := self.price_alone(index, outcome)):
            return ""
        if outcome == "deaths":
            return say("{money} per death averted", money=money)
        if outcome == "dalys":
            return say("{money} per DALY averted", money=money)
        if outcome == "severe":
            return say("{money} for each one averted", money=money)
        return say("{money} per infection averted", money=money)

    def cause(self, turns: Sequence[Check]) -> tuple[str, str]:
        """What an answer turns on, and the condition under which it does."""
        if not turns[0].draw:
            subjects = dict.fromkeys(_INPUTS[check.subject] for check in turns if not check.draw)
            return listed([*subjects][:2]), turns[0].condition
        name, is_high = deciding_input(
            self.comparison.draws, [check.draw for check in turns if check.draw]
        )
        words = _INPUTS.get(name) or mention(
            quantities(type(self.comparison.scenario.parameters))[name].label
        )
        return words, say("if {input} is high", input=words) if is_high else say(
            "if {input} is low", input=words
        )


_INPUTS: dict[str, str] = {
    "horizon": say("the horizon"),
    "long run": say("the horizon"),
    "start": say("the starting date"),
    "r0": "R₀",
    "transmission": say("transmission"),
    "unevenness": say("unevenness of coverage"),
    "efficacy": say("efficacy"),
}

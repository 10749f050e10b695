"""What a comparison shows, led by whatever would otherwise be misread."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

import numpy as np

from models.analysis.robustness import Check, Outcome, outcomes_of
from models.family.comparison import Comparison
from models.numerics.estimate import CEILING

Kind = Literal[
    "no difference",
    "no clear gain",
    "mixed",
    "harm",
    "sign turns",
    "worse",
    "changes hands",
    "lead turns",
    "tie",
    "loose gain",
    "gain",
]

_NONE, _SMALL, _LARGE = 0.001, 0.05, 0.15
"""Changes, as shares of the reference's burden; or leads, as shares of the leader's gain."""
_LEVEL = 0.01


class Finding(NamedTuple):
    """Options are given by their places among the comparison's entries."""

    kind: Kind
    option: int
    outcome: str
    other: int | None = None
    """The option that it is set beside."""
    turns: Sequence[Check] = ()
    """The checks that give another answer, most telling first."""
    until: int = 0
    """The whole years for which the other option leads."""


def change(outcomes: Sequence[Outcome], place: int, outcome: str) -> float | None:
    """As a share of the reference's burden: 0 if it is not clear, and None if there is none."""
    if outcome not in outcomes[0].burdens:
        return None
    own, before = outcomes[place].burdens[outcome], outcomes[0].burdens[outcome]
    if not (gap := own - before).is_clear_of_zero or min(own.value, before.value) >= CEILING:
        return 0.0
    return gap.value / before.value if before.value > 0 else math.inf


@dataclass(frozen=True)
class _Evidence:
    comparison: Comparison[Any, Any]
    as_set: Sequence[Outcome]
    checks: Sequence[Check]
    options: Sequence[int]
    """Best first."""

    @property
    def ranked(self) -> str:
        return self.comparison.scenario.rank_by

    def change(self, place: int, outcome: str = "") -> float:
        return change(self.as_set, place, outcome or self.ranked) or 0.0

    def reversals(self, place: int, outcome: str) -> list[Check]:
        """Doubts about the disease come before other periods, and larger reversals first."""
        side = math.copysign(1, self.change(place, outcome))
        found = [(-side * (change(c.outcomes, place, outcome) or 0), c) for c in self.checks]
        found.sort(
            key=lambda pair: (not pair[1].keeps_period, pair[1].subject == "long run", -pair[0])
        )
        return [check for size, check in found if size > 2 * _NONE]

    def leads(self, first: int, second: int) -> list[tuple[float, Check]]:
        """The first's lead over the second in each check, as a share of its gain as set."""
        found = []
        for check in self.checks:
            own, theirs = (
                change(check.outcomes, place, self.ranked) or 0 for place in (first, second)
            )
            gap = (
                check.outcomes[second].burdens[self.ranked]
                - check.outcomes[first].burdens[self.ranked]
            )
            found.append((gap.is_clear_of_zero * (theirs - own) / -self.change(first), check))
        return found


def finding_of(comparison: Comparison[Any, Any], checks: Sequence[Check] = ()) -> Finding:
    """There must be a strategy. Without checks, only what the scenario itself shows."""
    entries = comparison.entries
    # Beside a chosen card, today's programme is an option only if there is no other.
    options = [k for k in range(1, len(entries)) if entries[k].owner] or [1]
    options = [
        k for k in options if not (entries[k].card and entries[k].card.is_suggested)
    ] or options
    options.sort(key=lambda place: comparison.burden(entries[place]).value)
    evidence = _Evidence(comparison, outcomes_of(comparison), checks, options)
    return _harm(evidence) or _no_gain(evidence) or _close_rival(evidence) or _gain(evidence)


def _harm(e: _Evidence) -> Finding | None:
    """Fewer infections and yet more of something worse, as set or in a check."""
    harms = sorted(e.comparison.outcomes.keys() - {"infections"}, key=lambda h: (h != e.ranked, h))
    pairs = [(place, harm) for harm in harms for place in e.options]
    for place, harm in pairs:
        if e.as_set[place].raises(harm, e.as_set[0]):
            turns = e.reversals(place, harm)
            if place == e.options[0] and harm != e.ranked and -e.change(place) < _SMALL:
                return Finding("mixed", place, harm, turns=turns)
            return Finding("sign turns" if turns else "harm", place, harm, _safe(e, harm), turns)
    for place, harm in pairs:
        turns = [
            c for c in e.reversals(place, harm) if c.outcomes[place].raises(harm, c.outcomes[0])
        ]
        if (
            turns
            and e.change(place, harm) < -_SMALL
            and (harm == e.ranked or place == e.options[0])
        ):
            return Finding("sign turns", place, harm, _safe(e, harm), turns)
    return None


def _safe(e: _Evidence, harm: str) -> int | None:
    """The best option that lowers this harm, and does so in every check."""
    safe = (k for k in e.options if e.change(k, harm) < -_NONE and not e.reversals(k, harm))
    return next(safe, None)


def _no_gain(e: _Evidence) -> Finding | None:
    best = e.options[0]
    size, turns = e.change(best), e.reversals(best, e.ranked)
    if abs(size) < _NONE:
        return Finding("no difference", best, e.ranked)
    if turns and abs(size) < _SMALL:
        return Finding("no clear gain", best, e.ranked, turns=turns)
    # That a loss is made up later, or was a gain at first, does not make it less of one.
    if turns and (size < 0 or turns[0].keeps_period):
        return Finding("sign turns", best, e.ranked, turns=turns)
    return Finding("worse", best, e.ranked, turns=turns) if size > 0 else None


def _close_rival(e: _Evidence) -> Finding | None:
    best, *rivals = e.options
    upsets = {
        rival: [
            c
            for lead, c in sorted(e.leads(best, rival), key=lambda pair: pair[0])
            if lead < -_LEVEL
        ]
        for rival in rivals
    }

    def led_by(first: list[Check]) -> list[Check]:
        """Then the checks in which any other rival is ahead."""
        return [*{c.name: c for own in (first, *upsets.values()) for c in own}.values()]

    for rival in rivals:
        if until := _years_ahead(e, rival, best):
            return Finding("changes hands", best, e.ranked, rival, led_by(upsets[rival]), until)
    for rival in (rival for rival in rivals if e.change(rival) < -_NONE):
        gap = e.as_set[rival].burdens[e.ranked] - e.as_set[best].burdens[e.ranked]
        lead = gap.is_clear_of_zero * (1 - e.change(rival) / e.change(best))
        leads = [lead, *(own for own, check in e.leads(best, rival) if check.keeps_period)]
        is_within_spread = lead < max(leads) - min(leads) and min(leads) < _SMALL
        is_upset = any(own < -_SMALL for own, _ in e.leads(best, rival))
        if is_upset and (lead >= _LARGE or not (is_within_spread or lead < _LEVEL)):
            turns = sorted(upsets[rival], key=lambda check: not check.keeps_period)
            return Finding("lead turns", best, e.ranked, rival, led_by(turns))
        if lead < _LEVEL or is_within_spread:
            others = [c for c in e.checks if not {0, best, rival} & {*c.standing.leaders}]
            return Finding("tie", best, e.ranked, rival, others)
    return None


def _years_ahead(e: _Evidence, rival: int, best: int) -> int:
    """For how long the rival has prevented more so far, if that is ever by much."""
    entries, years = e.comparison.entries, np.arange(1.0, math.ceil(e.comparison.scenario.years))
    name = e.ranked if e.ranked in entries[0].run.trajectory.series else "disease_cost"
    before, own, theirs = (entries[k].run.trajectory.at(name, years) for k in (0, best, rival))
    gain = e.comparison.averted(entries[best]).value
    margin = sum(e.as_set[place].burdens[e.ranked].margin for place in (best, rival))
    ahead = np.minimum(own, before) - theirs
    if not ((ahead > np.maximum(_LARGE * before, max(_SMALL * gain, margin))) & (years > 1)).any():
        return 0
    return int(years[theirs < own][-1])


def _gain(e: _Evidence) -> Finding:
    best, *rivals = e.options
    gains = [-(change(c.outcomes, best, e.ranked) or 0) for c in e.checks if c.keeps_period]
    gains.append(-e.change(best))
    is_loose = gains[-1] < max(gains) - min(gains) and min(gains) < _SMALL
    next_best = next((rival for rival in rivals if e.change(rival) < -_NONE), None)
    upsets = {c.name: c for r in rivals for lead, c in e.leads(best, r) if lead < -_LEVEL}
    kind: Kind = "loose gain" if is_loose else "gain"
    return Finding(kind, best, e.ranked, next_best, [*upsets.values()])

"""What a comparison shows, led by whatever would otherwise be misread."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, Literal, NamedTuple

import numpy as np

from models.analysis.robustness import Check, Outcome, outcomes_of
from models.family.comparison import Comparison
from models.family.results import Entry
from models.inputs.naming import adding
from models.numerics.estimate import CEILING

Kind = Literal[
    "loses elimination",
    "gains elimination",
    "repair",
    "dear lead",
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
_LEVEL, _CLOSE = 0.01, 0.05
_TELLING_RUNS, _UPSETTING_RUNS = 1 / 8, 1 / 3
"""The shares of runs that must reverse a change, and a lead, before a headline says so."""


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
        return self.telling([check for size, check in found if size > 2 * _NONE], _TELLING_RUNS)

    def telling(self, checks: Sequence[Check], share: float) -> list[Check]:
        """Without the runs among them, unless those are more than this share of all runs."""
        is_enough = sum(bool(check.draw) for check in checks) > share * len(self.comparison.draws)
        return [check for check in checks if is_enough or not check.draw]

    def lead(self, outcomes: Sequence[Outcome], first: int, second: int) -> float:
        """As a share of the first's gain, or of their own burdens if those are smaller."""
        own, theirs, before = (outcomes[k].burdens[self.ranked] for k in (first, second, 0))
        scale = min(-self.change(first) * before.value, max(own.value, theirs.value))
        gap = theirs - own
        return gap.value / scale if gap.is_clear_of_zero and 0 < scale < CEILING else 0.0

    def leads(self, first: int, second: int) -> list[tuple[float, Check]]:
        return [(self.lead(check.outcomes, first, second), check) for check in self.checks]

    def are_close(self, first: int, second: int) -> bool:
        """To each other, whatever the reference does."""
        own, theirs = (self.as_set[k].burdens[self.ranked] for k in (first, second))
        is_near = (
            not (theirs - own).is_clear_of_zero or theirs.value - own.value < _CLOSE * theirs.value
        )
        return is_near and bool(self.as_set[first].eliminates) == bool(
            self.as_set[second].eliminates
        )


def options_asked(comparison: Comparison[Any, Any]) -> list[int]:
    """The user's own before suggestions. Beside a chosen card, today's programme comes last."""
    entries = comparison.entries
    cards = [k for k in range(1, len(entries)) if entries[k].owner] or [1]
    return [k for k in cards if not (entries[k].card and entries[k].card.is_suggested)] or cards


def finding_of(comparison: Comparison[Any, Any], checks: Sequence[Check] = ()) -> Finding:
    """There must be a strategy. Without checks, only what the scenario itself shows."""
    entries, options = comparison.entries, options_asked(comparison)
    options.sort(key=lambda place: comparison.burden(entries[place]).value)
    evidence = _Evidence(comparison, outcomes_of(comparison), checks, options)
    for rule in (
        _congenital_rise,
        _elimination,
        _repair,
        _harm,
        _no_gain,
        _close_rival,
        _dear_lead,
    ):
        if found := rule(evidence):
            return found
    return _gain(evidence)


def runs_eliminating(comparison: Comparison[Any, Any], place: int) -> int | None:
    """None where R is not known for each run."""
    drawn = comparison.entries[place].run.by_draw
    numbers = drawn and drawn.reproduction_numbers
    return None if numbers is None else int((np.asarray(numbers) < 1).sum())


def _congenital_rise(e: _Evidence) -> Finding | None:
    place = max(e.options, key=lambda place: e.change(place, "congenital"))
    return Finding("harm", place, "congenital") if e.change(place, "congenital") > _LEVEL else None


def _elimination(e: _Evidence) -> Finding | None:
    """Where an option makes it likely, or ends its being so, by a quarter of the runs."""
    before, runs = runs_eliminating(e.comparison, 0), len(e.comparison.draws)
    if before is None or not e.comparison.has_credible_level:
        return None
    own = {place: runs_eliminating(e.comparison, place) or 0 for place in e.options}
    for place in reversed(e.options):
        if own[place] < runs / 2 <= before and before - own[place] >= runs / 4:
            return Finding("loses elimination", place, e.ranked)
    for place in e.options:
        if before < runs / 2 < own[place] and own[place] - before >= runs / 4:
            return Finding("gains elimination", place, e.ranked)
    return None


def beyond(entry: Entry[Any], other: Entry[Any]) -> str:
    """In words, what it adds to all that the other does; empty if it is no such extension."""
    return adding(entry.card or entry.strategy, other.card or other.strategy) or adding(
        entry.strategy, other.strategy
    )


def _repair(e: _Evidence) -> Finding | None:
    """A setback, beside the same setback with something done about it."""
    entries = e.comparison.entries
    if entries[0].owner:
        return None
    for setback, mended in product(reversed(e.options), e.options):
        own, other = entries[mended], entries[setback]
        is_setback = min(e.change(setback), e.change(setback, "infections")) > _LEVEL
        if is_setback and beyond(own, other) and e.change(mended) < e.change(setback):
            return Finding("repair", setback, e.ranked, mended)
    return None


def _dear_lead(e: _Evidence) -> Finding | None:
    """The leader adds little to its rival, for many more doses."""
    best, rival = [*e.options, 0][:2]
    own, theirs = ((e.as_set[k].doses or 0) - (e.as_set[0].doses or 0) for k in (best, rival))
    is_slight = rival and e.change(rival) < 0.75 * e.change(best)
    if e.comparison.draws and is_slight and own > 1.5 * theirs > 0:
        return Finding("dear lead", best, e.ranked, rival)
    return None


def _harm(e: _Evidence) -> Finding | None:
    """Fewer infections and yet more of something worse, as set or in a check."""
    harms = sorted(e.comparison.outcomes.keys() - {"infections"}, key=lambda h: (h != e.ranked, h))
    pairs = [(place, harm) for harm in harms for place in e.options]
    for place, harm in sorted(pairs, key=lambda pair: (pair[1] != e.ranked, -e.change(*pair))):
        if e.as_set[place].raises(harm, e.as_set[0]):
            # On a mean, that harm takes years to show does not make it doubtful.
            turns = [c for c in e.reversals(place, harm) if c.draw or not e.comparison.draws]
            if place == e.options[0] and harm != e.ranked and -e.change(place) < _SMALL:
                return Finding("mixed", place, harm, turns=turns)
            return Finding("sign turns" if turns else "harm", place, harm, _safe(e, harm), turns)
    for place, harm in pairs:
        turns = [
            c for c in e.reversals(place, harm) if c.outcomes[place].raises(harm, c.outcomes[0])
        ]
        turns = e.telling(turns, _TELLING_RUNS)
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
    is_doubtful = turns and (not turns[0].draw or e.telling(turns, _UPSETTING_RUNS) == turns)
    if is_doubtful and (size < 0 or turns[0].keeps_period):
        return Finding("sign turns", best, e.ranked, turns=turns)
    worst = e.options[-1] if e.options[1:] else None
    return Finding("worse", best, e.ranked, worst, turns) if size > 0 else None


def _close_rival(e: _Evidence) -> Finding | None:
    best, *rivals = e.options
    upsets = {
        rival: e.telling(
            [
                c
                for lead, c in sorted(e.leads(best, rival), key=lambda pair: pair[0])
                if lead < -_LEVEL
            ],
            _UPSETTING_RUNS,
        )
        for rival in rivals
    }

    def led_by(first: list[Check]) -> list[Check]:
        """Then the checks in which any other rival is ahead."""
        return [*{c.name: c for own in (first, *upsets.values()) for c in own}.values()]

    for rival in rivals:
        if until := _years_ahead(e, rival, best):
            return Finding("changes hands", best, e.ranked, rival, led_by(upsets[rival]), until)
    for rival in (rival for rival in rivals if e.change(rival) < -_NONE):
        lead, found = e.lead(e.as_set, best, rival), e.leads(best, rival)
        leads = [lead, *(own for own, check in found if check.keeps_period)]
        is_within_spread = lead < max(leads) - min(leads) and min(leads) < _SMALL
        is_tie = e.are_close(best, rival) and (lead < _LEVEL or is_within_spread)
        is_upset = any(own < -_SMALL and check in upsets[rival] for own, check in found)
        if is_upset and (lead >= _LARGE or not is_tie):
            # On a mean, the horizon is a firmer cause than any one input.
            turns = sorted(
                upsets[rival], key=lambda check: check.keeps_period == bool(e.comparison.draws)
            )
            return Finding("lead turns", best, e.ranked, rival, led_by(turns))
        if is_tie and lead < _LARGE:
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
    is_loose = (
        gains[-1] < max(gains) - min(gains) and min(gains) < _SMALL and not e.comparison.draws
    )
    next_best = next((rival for rival in rivals if e.change(rival) < -_NONE), None)
    upsets = {c.name: c for r in rivals for lead, c in e.leads(best, r) if lead < -_LEVEL}
    upsets = {check.name: check for check in e.telling([*upsets.values()], _UPSETTING_RUNS)}
    kind: Kind = "loose gain" if is_loose else "gain"
    return Finding(kind, best, e.ranked, next_best, [*upsets.values()])

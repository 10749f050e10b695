"""The few figures that stand large beside the headline, each with its range over the checks."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import islice

from app.display.formatting import brief, rough_count, rough_percent
from app.display.panels import Figure
from app.views.answer import sentences
from app.views.answer.speaker import Speaker
from models.analysis.finding import Finding, change
from models.words.messages import capitalised


def figures(speaker: Speaker, finding: Finding) -> list[Figure]:
    comparison = speaker.comparison
    harms = [name for name in comparison.outcomes if name != "infections"]
    first = (
        name for name in (finding.outcome, comparison.scenario.rank_by, *harms) if name in harms
    )
    names = [*islice(first, 1), "infections"]
    found = [outcome_figure(speaker, finding.option, name) for name in names]
    effort = _effort(speaker, finding.option)
    option = comparison.entries[finding.option]
    if unpriced := option.strategy.unpriced:
        effort = replace(effort, range=sentences.UNPRICED.format(what=unpriced))
        if effort.unit != "doses" and not effort.value:
            effort = replace(effort, text=sentences.UNKNOWN_COST)
    elif deferred := comparison.rounds_deferred(option):
        effort = replace(effort, range=sentences.DEFERRED if deferred > 0 else sentences.ADVANCED)
    return [*filter(None, found), effort]


def outcome_figure(speaker: Speaker, place: int, outcome: str) -> Figure | None:
    label, everywhere = capitalised(speaker.outcome(outcome)), speaker.with_same_period
    if speaker.is_counted(place, outcome):
        counts = [speaker.people(outcomes, place, outcome) for outcomes in everywhere]
        return _figure(label, "people", counts, lambda count: rough_count(count, 2))
    shares = [change(outcomes, place, outcome) or 0.0 for outcomes in everywhere]
    if math.isinf(shares[0]):
        return None
    return _figure(label, "share", [*filter(math.isfinite, shares)], rough_percent)


def _effort(speaker: Speaker, place: int) -> Figure:
    """Spending if there is a price and the doses are fixed, and otherwise doses."""
    comparison = speaker.comparison
    doses = [speaker.extra_doses(outcomes, place) for outcomes in speaker.with_same_period]
    if not comparison.counts_people:
        return _figure("Vaccination cost", "coverage", doses, brief)
    economics = comparison.scenario.economics
    is_priced = economics and "cost_per_dose" not in comparison.scenario.placeholders()
    is_fixed = max(doses) - min(doses) <= 1e-3 * abs(doses[0])
    if not (economics and is_priced and is_fixed and economics.targeting == "everyone"):
        return _figure("Doses", "doses", doses, lambda count: rough_count(count, 2))
    extra = [comparison.extra_spending(comparison.entries[place])] * len(doses)
    label = f"Spending, {economics.currency}".rstrip(", ")
    return _figure(label, economics.currency, extra, lambda amount: rough_count(amount, 2))


def _figure(
    label: str, unit: str, values: Sequence[float], shown: Callable[[float], str]
) -> Figure:
    """The first value is that as set."""

    def signed(value: float) -> str:
        text = shown(abs(value))
        return "0" if not value or text in ("0", "<1") else f"{'+' if value > 0 else '−'}{text}"

    low, high = min(values), max(values)
    span = sentences.RANGE.format(low=signed(low), high=signed(high))
    span = "" if len(values) == 1 else sentences.NO_RANGE if signed(low) == signed(high) else span
    text = "No change" if signed(values[0]) == "0" else signed(values[0])
    return Figure(label, text, span, values[0], low, high, unit)

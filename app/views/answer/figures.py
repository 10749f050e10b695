"""The few figures that stand large beside the headline, each with its range."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import islice

from app.display.formatting import brief, rough_count, rough_percent
from app.display.panels import Figure
from app.views.answer.speaker import Speaker
from models.analysis.finding import Finding
from models.words.messages import capitalised, joined, say


def figures(speaker: Speaker, finding: Finding) -> list[Figure]:
    comparison = speaker.comparison
    harms = [name for name in comparison.outcomes if name != "infections"]
    first = (
        name for name in (finding.outcome, comparison.scenario.rank_by, *harms) if name in harms
    )
    is_both = {"deaths", "congenital"} <= {*harms}
    shown = ("congenital", "deaths") if is_both else (*islice(first, 1), "infections")
    found = [outcome_figure(speaker, finding.option, name) for name in shown]
    effort, option = _effort(speaker, finding.option), comparison.entries[finding.option]
    deferred = comparison.rounds_deferred(option)
    if comparison.lacks_a_price(option):
        text = effort.text if effort.value or effort.unit == "doses" else say("No price yet")
        effort = replace(effort, text=text, range=say("Give the cost of outreach under Economics"))
    elif deferred > 0:
        effort = replace(effort, range=say("Rounds are put off past the horizon, not saved"))
    elif deferred:
        effort = replace(effort, range=say("With rounds moved in from past the horizon"))
    return [*filter(None, found), effort]


def outcome_figure(speaker: Speaker, index: int, outcome: str) -> Figure | None:
    label, ends = capitalised(speaker.outcome(outcome)), speaker.ends(index, outcome)
    if speaker.is_counted(index, outcome):
        return _figure(
            speaker, label, "people", speaker.people(speaker.as_set, index, outcome), ends, _count
        )
    share = speaker.share(index, outcome)
    return (
        _figure(speaker, label, "share", share, ends, rough_percent)
        if math.isfinite(share)
        else None
    )


def _count(count: float) -> str:
    return rough_count(count, 2)


def _effort(speaker: Speaker, index: int) -> Figure:
    """Spending if there is a price and the doses are fixed, and otherwise doses."""
    comparison, entry = speaker.comparison, speaker.comparison.entries[index]
    doses = [speaker.extra_doses(outcomes, index) for outcomes in speaker.with_same_period]
    ends = (min(doses), max(doses)) if doses[1:] and not comparison.draws else None
    if not comparison.counts_people:
        return _figure(speaker, say("Vaccination cost"), "coverage", doses[0], ends, brief)
    economics, is_fixed = comparison.economics, max(doses) - min(doses) <= 1e-3 * abs(doses[0])
    if not (comparison.is_priced and is_fixed and economics.targeting == "everyone"):
        return _figure(speaker, say("Doses"), "doses", doses[0], ends, _count)
    label = (
        say("Spending, {currency}", currency=economics.currency)
        if economics.currency
        else say("Spending")
    )
    figure = _figure(
        speaker, label, economics.currency, comparison.extra_spending(entry), None, _count
    )
    if (
        (price := speaker.price_of_each(index))
        and (daly := comparison.cost_per_daly(entry))
        and daly.value > 0
        and "dalys" not in comparison.outcomes
    ):
        price = say("{price}; {money} per DALY", price=price, money=_count(daly.value))
    return replace(figure, range=price)


def _figure(
    speaker: Speaker,
    label: str,
    unit: str,
    value: float,
    ends: tuple[float, float] | None,
    shown: Callable[[float], str],
) -> Figure:
    def signed(amount: float) -> str:
        if abs(amount) < (0.5 if shown is _count else 1e-300):
            return "0"
        return joined(["+" if amount > 0 else "−", shown(abs(amount))], "")

    low, high = ends or (value, value)
    span = ""
    if ends and speaker.comparison.draws:
        span = say("{low} to {high} in 80% of runs", low=signed(low), high=signed(high))
    elif ends and signed(low) == signed(high):
        span = say("The same in the checks")
    elif ends:
        span = say("{low} to {high} in the checks", low=signed(low), high=signed(high))
    return Figure(
        label,
        say("No change") if signed(value) == "0" else signed(value),
        span,
        value,
        low,
        high,
        unit,
    )

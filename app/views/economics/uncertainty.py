"""How sure the recommendation is."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from app.display.formatting import rough_count, rough_percent
from app.display.panels import Panel, Verdict
from app.views.economics.forms import economics_of, range_controls
from app.views.economics.results import money, threshold_phrase
from app.views.forms import FormBuilder
from app.views.headlines import cut, fitted
from app.views.screen import Screen
from app.views.series import PER_100K, scale_choice
from app.views.verdict import period_phrase
from models.economics.decision import Decision, decide, interval, tornado
from models.economics.ensemble import Ensemble, ensemble_plan, simulate_ensemble
from models.family.comparison import Comparison
from models.family.exhibits import Axis, Cell, Column, Plot, Sheet, Trace, time_axis
from models.inputs.numeric_fields import uncertain_fields
from models.inputs.wording import mention
from models.words.messages import say

_HEADLINES = {
    "strategy": [
        "{terms}, {leader} does best on average against {baseline} {period}, and in {share} of "
        "{draws} draws."
    ],
    "baseline": [
        "{terms}, staying with {baseline} does best on average {period}, and in {share} of "
        "{draws} draws."
    ],
}


def uncertainty_panels(form: FormBuilder) -> Iterator[Panel]:
    screen = form.screen
    form.controls += range_controls(screen)
    if screen.scenario.uncertainty and screen.scenario.uncertainty.inputs:
        plan = ensemble_plan(screen.scenario)
        if ensemble := form.job("uncertainty", "Run the draws", simulate_ensemble, plan):
            yield from ensemble_panels(screen, ensemble)


def ensemble_panels(screen: Screen, ensemble: Ensemble) -> list[Panel]:
    comparison, economics = screen.comparison, economics_of(screen)
    decision = decide(comparison, ensemble)
    leader = comparison.entries[decision.leader]
    headline = fitted(
        screen,
        _HEADLINES["baseline" if leader is comparison.baseline else "strategy"],
        {"leader": leader.name},
        terms=threshold_phrase(screen),
        share=rough_percent(decision.win_shares()[decision.leader]),
        draws=f"{decision.costs.shape[1]:,}",
    )
    caption = (
        "The best has the highest net benefit. Knowing every uncertain input exactly before "
        "choosing would be worth "
        f"{money(decision.value_of_information(), economics)} (the expected value of perfect "
        "information). Inputs are drawn independently, and the model itself is taken as right."
    )
    if economics.threshold is None:
        headline = say(
            "{leader} leaves the fewest DALYs on average {period}, and in {share} of {draws} "
            "draws.",
            leader=mention(cut(leader.name, 12)),
            period=period_phrase(screen.scenario),
            share=rough_percent(decision.win_shares()[decision.leader]),
            draws=rough_count(decision.costs.shape[1], 4),
        )
        caption = say(
            "With no threshold, money plays no part in this ranking. Inputs are drawn "
            "independently, and the model itself is taken as right."
        )
    notes = [
        f"{mention(entry.name)} eliminates as set, but in only {rough_percent(chance)} of the "
        "draws."
        for entry in comparison.programmes
        if entry.run.eliminates
        and (chance := ensemble.elimination_chances[entry.owner] or 0) < 0.95
    ]
    return [
        Panel(Verdict(headline, caption, notes, key="certainty")),
        Panel(chance_sheet(comparison, ensemble, decision)),
        Panel(interval_sheet(comparison, decision, economics.currency)),
        *map(Panel, _against_willingness(screen, decision)),
        Panel(_tornado(screen, ensemble, decision)),
        *_bands(screen, ensemble),
    ]


def chance_sheet(comparison: Comparison[Any, Any], ensemble: Ensemble, decision: Decision) -> Sheet:
    rows: list[list[Cell]] = [
        [
            entry.name,
            *(
                None if s is None else rough_percent(s)
                for s in (wins, ensemble.elimination_chances[entry.owner])
            ),
        ]
        for entry, wins in zip(comparison.entries, decision.win_shares().tolist(), strict=True)
    ]
    columns = [
        Column("Strategy"),
        Column(
            say("Is the healthiest")
            if decision.willingness_to_pay is None
            else say("Is the best buy")
        ),
        Column("Eliminates"),
    ]
    owners = [entry.owner for entry in comparison.entries]
    return Sheet("chances", "In what share of the draws", "", columns, rows, owners)


def interval_sheet(comparison: Comparison[Any, Any], decision: Decision, currency: str) -> Sheet:
    benefits, leader = decision.net_benefits(), decision.leader
    pairs = [(k, 0) for k in range(1, len(benefits))]
    pairs += [(leader, k) for k in range(1, len(benefits)) if leader and k != leader]
    rows: list[list[Cell]] = []
    measures = 2 if decision.willingness_to_pay is None else 3
    for own, other in pairs:
        differences = (
            decision.dalys[other] - decision.dalys[own],
            decision.costs[own] - decision.costs[other],
            benefits[own] - benefits[other],
        )[:measures]
        name = (
            f"{mention(comparison.entries[own].name)} against "
            f"{mention(comparison.entries[other].name)}"
        )
        rows.append(
            [name, *(float(f"{v:.3g}") for values in differences for v in interval(values))]
        )
    columns = [Column("Difference")]
    for label, unit in (("DALYs averted", ""), ("Extra cost", currency), ("Net benefit", currency))[
        :measures
    ]:
        ends = (unit or "mean", "from", "to")
        columns += [Column(f"{label}, {end}", display="whole") for end in ends]
    caption = "The mean over the draws, and the range that holds 95% of them, to three digits."
    owners = [comparison.entries[own].owner for own, _ in pairs]
    return Sheet("intervals", "Differences between strategies", caption, columns, rows, owners)


def _against_willingness(screen: Screen, decision: Decision) -> list[Plot]:
    currency, chosen = economics_of(screen).currency, decision.willingness_to_pay
    if chosen is None:
        return []
    worths = np.linspace(0, 3 * chosen or 1000, 61)
    shares = np.transpose([decision.win_shares(worth) for worth in worths])
    values = [decision.value_of_information(worth) for worth in worths]
    curves = [
        Trace(e.name, worths, row, owner=e.owner)
        for e, row in zip(screen.comparison.entries, shares, strict=True)
    ]
    across = Axis(f"Willingness to pay, {currency} per DALY", limits=(0, worths[-1]))

    def marker(top: float) -> Trace:
        return Trace("As set", [chosen, chosen], [0, top], "guide")

    chance = Axis("Share of draws", "percent", limits=(-0.02, 1.02))
    worth = Axis(f"Value, {currency}", limits=(0, 1.05 * max(*values, 1)))
    return [
        Plot(
            "acceptability",
            "Chance of being the best buy",
            "Acceptability curves.",
            across,
            chance,
            [marker(1), *curves],
        ),
        Plot(
            "evpi",
            "The value of perfect information",
            "The most that research could be worth.",
            across,
            worth,
            [marker(max(values)), Trace("EVPI", worths, values)],
        ),
    ]


def _tornado(screen: Screen, ensemble: Ensemble, decision: Decision) -> Plot:
    swings, fields = (
        tornado(screen.comparison, ensemble, decision.leader),
        uncertain_fields(screen.scenario),
    )
    rows = -np.arange(len(swings), dtype=float)
    ends = np.array([swing[1:] for swing in swings])
    bars = np.column_stack([ends, np.nan * rows]).ravel(), np.repeat(rows, 3)
    traces = [
        Trace("The choice flips", [0, 0], [0.6, rows[-1] - 0.6], "guide"),
        Trace("", *bars, "bars", hue=5),
        Trace("At its low end", ends[:, 0], rows, "rings"),
        Trace("At its high end", ends[:, 1], rows, "points"),
    ]
    name = screen.comparison.entries[decision.leader].name
    return Plot(
        "tornado",
        "What most changes the decision",
        f"How far {name} leads its best rival, as each input alone crosses its range.",
        Axis(
            say("Lead in DALYs averted")
            if decision.willingness_to_pay is None
            else say("Lead in net benefit, {currency}", currency=economics_of(screen).currency)
        ),
        Axis(
            "",
            limits=(rows[-1] - 0.6, 0.6),
            names={row: fields[s.path].label for row, s in zip(rows.tolist(), swings, strict=True)},
        ),
        traces,
        wide=True,
        tall=len(swings) > 8,
    )


def _bands(screen: Screen, ensemble: Ensemble) -> Iterator[Panel]:
    scale, people = scale_choice(screen), screen.scenario.population
    charts = {
        "prevalence": ("People infectious, across the draws", "Infectious per 100,000", PER_100K),
        "infections": ("Cases so far, across the draws", "Cases", people),
    }
    for name, (title, label, factor) in charts.items():
        shaded, lines = [], []
        for entry in screen.comparison.entries:
            low, middle, high = ensemble.bands[entry.owner][name] * factor
            around = np.append(ensemble.times, ensemble.times[::-1]), np.append(low, high[::-1])
            shaded.append(Trace("", *around, "band", entry.owner))
            lines.append(Trace(entry.name, ensemble.times, middle, owner=entry.owner))
        height = Axis(
            label, logarithmic=scale.value == "log", from_zero=True, floor=factor / people / 1000
        )
        caption = "The median of the draws at each time, and the band that holds 95% of them."
        time = time_axis(screen.scenario)
        yield Panel(Plot(f"{name}-band", title, caption, time, height, shaded + lines), [scale])

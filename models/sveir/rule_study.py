"""Every rule across its gains, beside regular schedules: the paper's Table 2 and Fig. 4."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.family.exhibits import Axis, Cell, Column, Edit, Exhibit, Plot, Sheet, Style, Trace
from models.inputs.naming import automatic_name
from models.numerics.pareto import non_dominated
from models.sveir.dynamics import solve
from models.sveir.exhibits import Compared
from models.sveir.parameters import SveirParameters
from models.sveir.rivals import COMPARABLE_DOSES, averaged, pulses_of
from models.sveir.rules import RULES, Rule, labelled
from models.sveir.strategies import Adaptive, Pulse
from models.words.messages import say

_CURVE_COVERAGES = (0.05, 0.25, 0.45, 0.65)


class Trial(NamedTuple):
    strategy: Adaptive | Pulse
    vaccination_cost: float
    disease_cost: float
    rival: Trial | None = None


def rule_study(comparison: Compared) -> list[Exhibit]:
    scenario = comparison.scenario
    adaptive = (strategy for strategy in scenario.strategies if isinstance(strategy, Adaptive))
    newborns = comparison.baseline.strategy.newborn_coverage
    base = next(adaptive, Adaptive(rule="VRIQ", newborn_coverage=newborns)).programme()

    def tried(strategies: Sequence[Adaptive | Pulse]) -> list[Trial]:
        return comparison.mapper(
            _trial, [(scenario.parameters, s, scenario.years) for s in strategies]
        )

    trials = tried(
        [
            base.model_copy(update={"name": f"{name}, gain {gain:g}", "rule": name, "gain": gain})
            for name, rule in RULES.items()
            for gain in _gains(rule)
        ]
    )
    waits = np.linspace(base.min_interval, base.max_interval, 5)
    grids = [[(c, base.interval) for c in np.geomspace(0.01, 1, 13)]]
    grids += [[(coverage, wait) for wait in waits] for coverage in _CURVE_COVERAGES]
    curves = [tried([_regular(base, *point) for point in grid]) for grid in grids]

    rivals = [trial.rival for trial in trials if trial.rival]
    everything = [*trials, *rivals, *(trial for curve in curves for trial in curve)]
    unbeaten = non_dominated([(t.vaccination_cost, t.disease_cost) for t in everything])
    best = [trial for trial, is_unbeaten in zip(everything, unbeaten, strict=True) if is_unbeaten]
    return [
        _plane(trials, rivals, curves, best),
        _table(trials, best, scenario.parameters, scenario.population),
    ]


def _gains(rule: Rule) -> list[float]:
    low, high = rule.paper_gains
    return sorted({float(f"{gain:.3g}") for gain in (low, (low * high) ** 0.5, high, rule.gain)})


def _regular(base: Adaptive, coverage: float, interval: float) -> Pulse:
    coverage, interval = float(f"{coverage:.2g}"), float(f"{interval:.3g}")
    return Pulse(
        name=f"{100 * coverage:g}% every {interval:g} years",
        coverage=coverage,
        interval=interval,
        first_pulse=base.first_pulse,
        newborn_coverage=base.newborn_coverage,
    )


def _trial(parameters: SveirParameters, strategy: Adaptive | Pulse, years: float) -> Trial:
    rival = None
    if isinstance(strategy, Pulse):
        totals = solve(parameters, strategy.schedule(parameters), years)[0]
    else:
        totals, pulses = pulses_of(parameters, strategy, years)
        if len(pulses.times):
            regular = averaged(strategy, pulses)
            regular = regular.model_copy(update={"name": automatic_name(regular, strategy)})
            rival = _trial(parameters, regular, years)
    return Trial(strategy, totals["vaccination_cost"], totals["disease_cost"], rival)


def _words(trial: Trial) -> str:
    return RULES[trial.strategy.rule].words if isinstance(trial.strategy, Adaptive) else ""


def _leader(trials: list[Trial]) -> str:
    """The rule that gains most on its regular rival, without giving many more doses."""
    fair = [
        (1 - trial.disease_cost / rival.disease_cost, trial)
        for trial in trials
        if (rival := trial.rival)
        and rival.disease_cost
        and trial.vaccination_cost <= (1 + COMPARABLE_DOSES) * rival.vaccination_cost
    ]
    gain, best = max(fair, key=lambda pair: pair[0], default=(0, trials[0]))
    if gain < 0.005:
        return "No rule here does clearly better than its regular rival."
    return (
        f"“{_words(best)}” ({best.strategy.name}) gains most on its regular rival, with "
        f"{100 * gain:.0f}% less disease cost."
    )


def _adding(trial: Trial) -> Edit:
    return {"add": trial.strategy.model_dump(mode="json") | {"auto_name": True}}


def _plane(
    trials: list[Trial], rivals: list[Trial], curves: list[list[Trial]], best: list[Trial]
) -> Plot:
    def trace(name: str, shown: list[Trial], style: Style, hue: int | None = None) -> Trace:
        x, y = [t.vaccination_cost for t in shown], [t.disease_cost for t in shown]
        texts = [", ".join(filter(None, (_words(t), t.strategy.name))) for t in shown]
        return Trace(name, x, y, style, hue=hue, texts=texts, edits=[_adding(t) for t in shown])

    traces = [trace("Regular, coverage varied", curves[0], "guide")]
    traces += [trace("Regular, interval varied", curve, "faint") for curve in curves[1:]]
    traces.append(trace(say("Regular rivals"), rivals, "crosses"))
    traces.append(trace("Not beaten on both costs", best, "rings"))
    for hue, name in enumerate(RULES):
        own = [t for t in trials if isinstance(t.strategy, Adaptive) and t.strategy.rule == name]
        traces.append(trace(labelled(name), own, "points", hue))
    return Plot(
        "all-rules",
        "All 14 rules, across their gains",
        f"{_leader(trials)} Point at a mark for its rule, and click to add it. The first adaptive "
        "card sets the rest. This is the paper's Fig. 4 for your scenario; its own cannot be "
        "matched, as it omits inputs.",
        Axis("Vaccination cost (VC)"),
        Axis("Disease cost (DC)", logarithmic=True),
        traces,
        wide=True,
        tall=True,
    )


def _table(
    trials: list[Trial], best: list[Trial], parameters: SveirParameters, people: float
) -> Sheet:
    deaths = parameters.disease_death_rate * people
    rows: list[list[Cell]] = []
    for trial in trials:
        rival = trial.rival
        rows.append(
            [
                f"{_words(trial)} ({trial.strategy.name})",
                trial.disease_cost * deaths,
                rival.disease_cost * deaths if rival else None,
                trial.disease_cost,
                trial.vaccination_cost,
                rival.vaccination_cost if rival else None,
                "Yes" if trial in best else "",
            ]
        )
    columns = [
        Column("Rule"),
        Column("Deaths", display="whole"),
        Column(
            "Deaths, regular", "Under the rule's regular rival, by the paper's eq. 47.", "whole"
        ),
        Column("Disease cost (DC)"),
        Column("Vaccination cost (VC)"),
        Column("VC, regular", "Eq. 47 does not match doses exactly."),
        Column(
            "Not beaten",
            say("No rule, regular rival or regular schedule here is lower on both costs."),
        ),
    ]
    caption = "The paper's Table 2, over its ranges of gain and our default for each rule."
    edits = [_adding(trial) for trial in trials]
    return Sheet(
        "rule-table", "Each rule against its regular rival", caption, columns, rows, edits=edits
    )

"""The Compare view: the verdict, the table, and the charts behind them."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations
from typing import Any

from app.display.panels import Button, Control, Menu, Panel
from app.views.answer import answer
from app.views.economics.forms import best_use_buttons
from app.views.firmness import UNCHECKED, checks_beside_answer
from app.views.screen import Screen
from app.views.series import PER_100K, is_unbounded, over_time, scale_choice, time_window
from app.views.summary import (
    DISEASE_COST,
    VACCINATION_COST,
    summary_at_a_glance,
    summary_for_reading,
)
from app.views.verdict import fading_entries
from models.family.exhibits import Axis, Plot, Trace, time_axis
from models.family.stochastic import Stochastic
from models.family.yearly import ChartsYears
from models.inputs import advice
from models.inputs.document import Strategy
from models.inputs.fields import DAYS_PER_YEAR
from models.words.messages import capitalised, say

_MEASURES = {
    "deaths": (say("Deaths"), say("Deaths so far"), say("Deaths"), 1.0),
    "infections": (say("Infections"), say("Infections so far"), say("Infections"), 1.0),
    "prevalence": (
        say("Prevalence"),
        say("People infectious over time"),
        say("Infectious per 100,000"),
        PER_100K,
    ),
    "incidence": (
        say("Incidence"),
        say("New infections over time"),
        say("Infections per 100,000 a week"),
        PER_100K * 7 / DAYS_PER_YEAR,
    ),
}
"""By series: its choice, title, axis and scale. What is ranked is shown in people."""
_MEASURES_OF_CLASSES = {
    "disease_cost": (
        say("Disease cost"),
        say("Disease cost so far"),
        say("Years spent infected"),
        1.0,
    ),
    "prevalence": (
        say("Infected"),
        say("People infected over time"),
        say("Infected, all classes"),
        1.0,
    ),
}


def compare_view(screen: Screen, is_in_full: bool = False) -> list[Panel]:
    buttons, studied = _studies(screen)
    if isinstance(screen.family, Stochastic) and fading_entries(screen.comparison):
        buttons.insert(0, Button("Fewer than one person? See the chances", {"view": "chance"}))
    verdict, *checks = _answer(screen, [*_next_steps(screen), *buttons])
    opening, table = [verdict, *studied], _table(screen, is_in_full)
    if isinstance(family := screen.family, ChartsYears):
        main, *others = screen.with_choices(partial(family.yearly_charts, screen.comparison))
        is_all = screen.options.get("columns", "all" * ("lesson" in screen.options)) == "all"
        planes = [*_harm_for_money(screen), *[_cost_plane(screen)] * bool(is_all)]
        return [*opening, main, table, *others, *map(Panel, planes), *checks]
    units = screen.family.units
    totals = [
        _cumulative(screen, "disease_cost", DISEASE_COST, units.disease_cost),
        _cumulative(screen, "vaccination_cost", VACCINATION_COST, units.vaccination_cost),
    ]
    return [
        *opening,
        _epidemic(screen),
        table,
        *checks,
        Panel(_cost_plane(screen)),
        *screen.family_panels("compare"),
        # With no people to count, the main chart is of the disease cost already.
        *map(Panel, totals if screen.counts_people else totals[1:]),
    ]


def _table(screen: Screen, is_in_full: bool) -> Panel:
    # Lessons point at any column.
    usual = "all" if "lesson" in screen.options else "key"
    columns = screen.choose(
        "columns", "Columns", {"key": "Key columns", "all": "All columns"}, usual
    )
    sheet = summary_for_reading if is_in_full or columns.value == "all" else summary_at_a_glance
    return Panel(sheet(screen.comparison), [columns])


def _answer(screen: Screen, controls: list[Control]) -> list[Panel]:
    """The verdict and, if there is anything to rank, the checks on it."""
    if screen.comparison.draws and screen.is_glance:
        return [Panel(answer(screen, is_checked=False), controls)]
    is_later = (
        screen.checks_later and bool(screen.comparison.strategies) and not screen.comparison.draws
    )
    verdict = Panel(answer(screen, is_checked=not is_later), controls, awaits_checks=is_later)
    if is_later:
        return [verdict, Panel(UNCHECKED, awaits_checks=True)]
    if not screen.comparison.strategies:
        return [verdict]
    return [verdict, Panel(checks_beside_answer(screen))]


def _next_steps(screen: Screen) -> Iterator[Control]:
    comparison, cards = screen.comparison, screen.scenario.strategies
    if len(comparison.entries) > 2 or comparison.baseline.owner:

        def choosing(owner: int) -> dict[str, Any]:
            flags = {f"strategies.{k}.reference": k + 1 == owner for k in range(len(cards))}
            return {"set": flags}

        others = [(entry.name, choosing(entry.owner)) for entry in comparison.strategies]
        yield Menu("Compare with…", others, new_row=False)
    if both := _both_together(screen):
        add = both.model_copy(update={"name": "", "auto_name": True}).model_dump(mode="json")
        yield Button("Add the best two together", {"add": add})
    yield from best_use_buttons(screen)


def _both_together(screen: Screen) -> Strategy | None:
    """The best two that help and work on different things, unless a card has that already."""
    comparison = screen.means
    helping = [entry for entry in comparison.strategies if comparison.averted(entry).value > 0]
    helping.sort(key=lambda entry: comparison.burden(entry).value)
    for first, second in combinations(helping[:3], 2):
        if both := advice.combined(first.card, second.card, comparison.baseline.strategy):
            known = [card.programme() for card in screen.scenario.strategies]
            return None if both.programme() in known else both
    return None


def _studies(screen: Screen) -> tuple[list[Button], list[Panel]]:
    buttons, panels = [], []
    for study in screen.family.studies:
        if is_open := screen.options.get("study") == study.key:
            panels = [Panel(exhibit) for exhibit in study.exhibits(screen.comparison)]
        label = f"Close “{study.label}”" if is_open else study.label
        buttons.append(Button(label, {"options": {"study": None if is_open else study.key}}))
    return buttons, panels


def _epidemic(screen: Screen) -> Panel:
    scale, (window, time) = scale_choice(screen), time_window(screen)
    measures = _MEASURES if screen.counts_people else _MEASURES_OF_CLASSES
    ranked = screen.scenario.rank_by if screen.counts_people else "disease_cost"
    choices = {n: measures[n][0] for n in (ranked, "prevalence", "incidence") if n in measures}
    # Lessons point at outbreaks, which a running total hides.
    usual = "prevalence" if "lesson" in screen.options else ranked
    measure = screen.choose("measure", "Measure", choices, usual)
    _, title, label, factor = measures[measure.value]
    factor *= screen.comparison.people if measure.value == ranked else 1
    controls, traces = [measure, scale, window], over_time(screen, measure.value, factor)
    one_person = (PER_100K if screen.counts_people else 1) / screen.comparison.people
    logarithmic = scale.value == "log"
    if logarithmic and measure.value != ranked:
        traces.append(Trace("One person", [0, screen.scenario.years], [one_person] * 2, "guide"))
    height = Axis(label, logarithmic=logarithmic, floor=one_person / 1000, from_zero=True)
    return Panel(Plot("epidemic", title, "", time, height, traces, wide=True), controls)


def _cost_plane(screen: Screen) -> Plot:
    traces = []
    for entry in screen.comparison.entries:
        doses, disease = entry.run.vaccination_cost, entry.run.disease_cost
        margins = [doses.margin], [disease.margin]
        point = [doses.value], [disease.value]
        traces.append(
            Trace(entry.name, *point, "points", entry.owner, margins=margins, labelled=True)
        )
    whose = "per head" if screen.comparison.follows_cohorts else "to susceptible people"
    return Plot(
        "cost-plane",
        "Disease cost against vaccination cost",
        f"Lower is less disease, and further left is fewer doses {whose}.",
        Axis(VACCINATION_COST),
        Axis(DISEASE_COST, logarithmic=is_unbounded(screen), from_zero=True),
        traces,
    )


def _harm_for_money(screen: Screen) -> list[Plot]:
    """Against doses, while there is no price."""
    comparison, traces = screen.comparison, []
    name = next(
        (n for n in ("deaths", screen.scenario.rank_by) if n in comparison.outcomes), "infections"
    )
    for entry in comparison.entries:
        spent = comparison.budgets[entry.owner].spending.sum()
        effort = (
            spent if comparison.is_priced else comparison.doses(entry).value * comparison.people
        )
        harm = comparison.burden(entry, name).value * comparison.people
        traces.append(Trace(entry.name, [effort], [harm], "points", entry.owner, labelled=True))
    outcome, currency = capitalised(comparison.outcomes[name]), comparison.economics.currency
    title, across = say("{outcome} against doses", outcome=outcome), say("Doses")
    if comparison.is_priced:
        title = say("{outcome} against spending", outcome=outcome)
        across = say("Spending, {currency}", currency=currency)
    caption = say("Over the whole horizon. Lower is less disease, and further left is less effort.")
    return [
        Plot("harm-for-money", title, caption, Axis(across), Axis(outcome, from_zero=True), traces)
    ]


def _cumulative(screen: Screen, name: str, label: str, caption: str) -> Plot:
    time = time_axis(screen.scenario)
    height = Axis(
        label, logarithmic=name == "disease_cost" and is_unbounded(screen), from_zero=True
    )
    return Plot(name, f"{label} so far", caption, time, height, over_time(screen, name))

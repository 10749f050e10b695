"""The Compare view: the verdict, the table, and the charts behind them."""

from functools import partial

from app.display.panels import HAND_OVER, Button, Panel
from app.views.firmness import UNCHECKED, checks_sheet
from app.views.screen import Screen
from app.views.series import PER_100K, is_unbounded, over_time, scale_choice, time_window
from app.views.summary import (
    DISEASE_COST,
    VACCINATION_COST,
    summary_at_a_glance,
    summary_for_reading,
)
from app.views.verdict import checked_verdict, fading_entries, verdict
from models.family.exhibits import Axis, Plot, Trace, time_axis
from models.family.stochastic import Stochastic
from models.family.yearly import ChartsYears
from models.inputs.fields import DAYS_PER_YEAR

_MEASURES = {
    "prevalence": ("People infectious over time", "Infectious per 100,000", PER_100K),
    "incidence": ("New cases over time", "Cases per 100,000 a week", PER_100K * 7 / DAYS_PER_YEAR),
}


def compare_view(screen: Screen, is_in_full: bool = False) -> list[Panel]:
    buttons, studied = _studies(screen)
    if isinstance(screen.family, Stochastic) and fading_entries(screen.comparison):
        buttons.insert(0, Button("Fewer than one person? See the chances", {"view": "chance"}))
    answer, *checks = _answer(screen, buttons)
    opening, table = [answer, *studied], _table(screen, is_in_full)
    if isinstance(family := screen.family, ChartsYears):
        main, *others = screen.with_choices(partial(family.yearly_charts, screen.comparison))
        return [*opening, main, table, *others, Panel(_cost_plane(screen)), *checks]
    return [
        *opening,
        _epidemic(screen),
        table,
        *checks,
        Panel(_cost_plane(screen)),
        *screen.family_panels("compare"),
        Panel(_cumulative(screen, "disease_cost", DISEASE_COST, screen.family.units.disease_cost)),
        Panel(
            _cumulative(
                screen, "vaccination_cost", VACCINATION_COST, screen.family.units.vaccination_cost
            )
        ),
    ]


def _table(screen: Screen, is_in_full: bool) -> Panel:
    # Lessons point at any column.
    usual = "all" if "lesson" in screen.options else "key"
    columns = screen.choose(
        "columns", "Columns", {"key": "Key columns", "all": "All columns"}, usual
    )
    sheet = summary_for_reading if is_in_full or columns.value == "all" else summary_at_a_glance
    downloads = [
        Button("Table as CSV", {"download": "table"}),
        Button("Series as CSV", {"download": "series"}),
    ]
    return Panel(sheet(screen.comparison), [columns, *HAND_OVER, *downloads])


def _answer(screen: Screen, buttons: list[Button]) -> list[Panel]:
    """The verdict and, if there is anything to rank, the checks on it."""
    if not screen.comparison.strategies:
        return [Panel(verdict(screen.comparison), buttons)]
    if screen.checks_later:
        return [
            Panel(verdict(screen.comparison), buttons, awaits_checks=True),
            Panel(UNCHECKED, awaits_checks=True),
        ]
    return [Panel(checked_verdict(screen), buttons), Panel(checks_sheet(screen.robustness))]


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
    controls, name = [scale, window], "prevalence"
    title, label, factor = "People infected over time", "Infected, all classes", 1.0
    if screen.counts_people:
        measure = screen.choose(
            "measure", "Measure", {name: "Prevalence", "incidence": "Incidence"}
        )
        controls, name = [measure, *controls], measure.value
        title, label, factor = _MEASURES[name]
    traces = over_time(screen, name, factor)
    one_person = (PER_100K if screen.counts_people else 1) / screen.comparison.people
    if logarithmic := scale.value == "log":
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


def _cumulative(screen: Screen, name: str, label: str, caption: str) -> Plot:
    time = time_axis(screen.scenario)
    height = Axis(
        label, logarithmic=name == "disease_cost" and is_unbounded(screen), from_zero=True
    )
    return Plot(name, f"{label} so far", caption, time, height, over_time(screen, name))

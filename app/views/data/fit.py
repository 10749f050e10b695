"""Fitting the model to a series, and showing how well it did."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from app.controls.specs import field_specs
from app.display.formatting import brief, calendar_date, rough_percent
from app.display.panels import Button, Control, FieldControl, Keep, Panel, Verdict
from app.views.data.kept_fit import KEPT_FIT, fit_as_text, kept_for
from app.views.data.preview import calendar_axis, middles
from app.views.forms import FormBuilder
from app.views.screen import Screen
from models import links
from models.family.exhibits import Axis, Cell, Column, Plot, Sheet, Trace
from models.fitting.diagnosis import LABELS, seasonal_mean
from models.fitting.fit import VACCINATION_UNKNOWN, Fit, FitPlan, fit, plan_fit
from models.fitting.ranges import RANGED, Ranges
from models.fitting.taking_up import changes, known_ranges
from models.fitting.unknowns import HOLDABLE, SEARCHED
from models.inputs.document import Scenario
from models.inputs.fields import Quantity
from models.inputs.naming import automatic_name
from models.inputs.problems import InputError
from models.surveillance.reading import Series

FITTED_FROM = "data-fitted-from"
"""The option that holds the scenario as it was fitted, by which the fit is found again."""

_ADVICE = (
    "To firm it up, check the population and the settings that were not fitted, and keep what the "
    "counts cannot tell within a known range."
)
_QUESTION = Verdict(
    "Were people vaccinated in these years?",
    "If they were and the fit is not told, R₀ will come out too low. Enter today’s programme in "
    "the settings, or answer under “Vaccination during these years”.",
    key="fit-question",
)
_ENDS = {
    "r0": ("Lowest R₀", "Highest R₀"),
    "seasonality": ("Least swing", "Greatest swing"),
    "peak_time": ("Earliest peak", "Latest peak"),
    "reporting_rate": ("Lowest rate", "Highest rate"),
}
_YEAR = Quantity("", "A calendar year.", 1600, 2200, display="whole")


def fit_panels(form: FormBuilder, series: Series) -> Iterator[Panel]:
    scenario = form.screen.scenario
    form.controls.append(
        FieldControl("population", field_specs(type(scenario))["population"], scenario.population)
    )
    units = form.choose("data-units", "Values are", {"cases": "Cases", "rate": "Cases per 100,000"})
    strategies = {str(place): strategy.title for place, strategy in enumerate(scenario.strategies)}
    today = {"current": form.screen.family.baseline_of(scenario).title} if scenario.current else {}
    nobody = {"none": "Nobody was vaccinated"}
    is_known = scenario.current or form.screen.options.get("example")
    in_place = form.choose(
        "data-in-place",
        "Vaccination during these years",
        (today if is_known else {"unknown": "Not stated"}) | nobody | strategies,
        new_row=True,
    )
    times = middles(series.edges)
    first = form.number("data-from", "From", _YEAR, math.floor(times[0]))
    last = form.number("data-until", "to", _YEAR, math.floor(times[-1]))
    tested = {str(n): f"The last {n}" for n in range(1, 11) if n <= last - first - 2}
    usual = str(min(int(last - first + 1) // 4, 5))
    held_out = form.choose(
        "data-holdout",
        "Years held out as a test",
        {"0": "None"} | tested,
        usual if usual in tested else "0",
    )
    held, ranges, rate = _what_is_known(form)
    form.check()
    planned = partial(
        plan_fit,
        series=series,
        first_year=first,
        last_year=last,
        holdout_from=last + 1 - int(held_out) if int(held_out) else None,
        per_100k=units == "rate",
        in_place=int(in_place) if in_place in strategies else None,
        unvaccinated=in_place == "none",
        held=held,
        reporting_rate=rate,
        ranges=ranges,
    )
    plan, kept = planned(scenario), form.screen.options.get(KEPT_FIT, "")
    found = form.job("fit", "Fit", fit, plan, known=kept_for(plan, kept))
    # Taking a fit up changes the scenario, and so the plan. It is shown until another is asked for.
    if not (found or "run" in form.screen.options) and (earlier := fitted_from(form.screen)):
        with suppress(InputError):
            if found := kept_for(earlier_plan := planned(earlier), kept):
                scenario, plan = earlier, earlier_plan
    if found:
        # An earlier fit's record tells its intervals from what was known.
        before = scenario.without_words().model_copy(update={"fitted": scenario.fitted})
        use = {
            "set": changes(scenario, plan, found),
            "view": "compare",
            "options": {"run": None, FITTED_FROM: links.encode(before)},
        }
        controls: list[Control] = [
            Button("Use these parameters", use),
            Keep(KEPT_FIT, fit_as_text(plan, found)),
        ]
        yield Panel(_verdict(plan, found), controls)
        yield Panel(_over_the_data(plan, found))
        yield Panel(_residuals(plan, found))
        yield Panel(estimate_sheet(found))
    elif plan.vaccination_unknown:
        yield Panel(_QUESTION)


def fitted_from(screen: Screen) -> Scenario[Any, Any] | None:
    """The scenario as it was before it took a fit up."""
    if screen.scenario.fitted and FITTED_FROM in screen.options:
        with suppress(InputError):
            return links.decode(screen.options[FITTED_FROM])
    return None


def _what_is_known(form: FormBuilder) -> tuple[tuple[str, ...], Ranges, float | None]:
    """What is held, what is kept within a range, and the reporting rate if that is held."""
    known, held, ranges, rate = known_ranges(form.screen.scenario), [], {}, None
    for name, label in HOLDABLE.items():
        ways = {"fit": "Fit"} | ({"range": "Fit within a range"} if name in RANGED else {})
        usual = "range" if name in known else "fit"
        way = form.choose(f"data-{name}", label, ways | {"hold": "Hold"}, usual, new_row=True)
        if way == "range":
            low, high = known.get(name, (0, 364 / 365) if name == "peak_time" else SEARCHED[name])
            first, last = _ENDS[name]
            ranges[name] = (
                form.number(f"data-{name}-low", first, RANGED[name], low),
                form.number(f"data-{name}-high", last, RANGED[name], high),
            )
        elif way == "hold":
            held.append(name)
            if name == "reporting_rate":
                rate = form.number("data-rate", label, RANGED[name], 1.0)
    return tuple(held), ranges, rate


def _headline(found: Fit) -> str:
    if not (r0 := found.intervals.get("r0")):
        return f"R₀ was held at {brief(found.parameters.r0)}, so this fit says nothing of it."
    span = f"from {brief(r0.low)} to {brief(r0.high)}"
    cut = f", where {r0.cut_ends} is only that of the range searched" if r0.cut_ends else ""
    if all(r0.cut):
        cut = ", which is the whole range searched"
    unsaid = ", if nobody was vaccinated" * (VACCINATION_UNKNOWN in found.findings)
    return f"Case counts alone rarely settle R₀. These fit best with R₀ {span}{cut}{unsaid}."


def _verdict(plan: FitPlan, found: Fit) -> Verdict:
    disease = found.parameters
    remarks = [
        f"The closest fit has R₀ {brief(disease.r0)}, a seasonal swing of "
        f"{rough_percent(disease.seasonality)} peaking on {calendar_date(disease.peak_time)}, and "
        f"{rough_percent(found.reporting_rate)} of infections reported."
    ]
    if not plan.vaccination_unknown:
        remarks.append(f"Taken as in force: {automatic_name(plan.in_place)}.")
    if test := found.holdout:
        remarks.append(
            f"On the held-out years it is out by {brief(test.model_mae)} cases a {plan.period} "
            f"on average, against {brief(test.seasonal_mean_mae)} for the seasonal average."
        )
    remarks += [_ADVICE] * bool(found.findings)
    caption = (
        f"The comparison would start from the closest fit’s state on 1 January "
        f"{found.start_year}, with no run-in, and take the intervals as its ranges."
    )
    return Verdict(_headline(found), caption, found.findings, remarks, key="fitted")


def _over_the_data(plan: FitPlan, found: Fit) -> Plot:
    times, split = middles(plan.edges), plan.fitted_periods
    traces = [
        Trace("Reported", times, plan.counts, "faint"),
        Trace("Fitted", times[:split], found.expected[:split], "orbit", hue=0),
    ]
    if found.holdout:
        average = seasonal_mean(plan.edges, plan.counts, split)
        traces.append(
            Trace("Forecast", times[split - 1 :], found.expected[split - 1 :], "orbit", hue=1)
        )
        traces.append(Trace("Seasonal average", times[split:], average[split:], "guide"))
    cases = Axis(f"Cases a {plan.period}", from_zero=True)
    return Plot(
        "fit", "The fit over the data", "", calendar_axis(plan.edges), cases, traces, wide=True
    )


def _residuals(plan: FitPlan, found: Fit) -> Plot:
    traces = [
        Trace("", plan.edges[[0, -1]], [0, 0], "guide"),
        Trace("Residual", middles(plan.edges), found.residuals, "orbit"),
    ]
    caption = "Reported less expected. Long runs on one side of zero are what the model misses."
    return Plot(
        "residuals",
        "Residuals",
        caption,
        calendar_axis(plan.edges),
        Axis("Standard deviations"),
        traces,
        wide=True,
    )


def _estimate(name: str, value: float) -> str:
    if name == "peak_time":
        return calendar_date(value)
    return brief(value) if name == "r0" else f"{brief(100 * value)}%"


def estimate_sheet(found: Fit) -> Sheet:
    rows: list[list[Cell]] = []
    for name, interval in found.intervals.items():
        remarks = ["On a bound"] * interval.on_bound
        remarks += ["Not told by the data"] * (not interval.identified)
        remarks += [f"The range sets {interval.cut_ends}"] * any(interval.cut)
        cells = [_estimate(name, value) for value in interval[:3]]
        if name == "peak_time" and interval.high - interval.low > 364 / 365:
            cells[1:] = "Any date", "Any date"
        rows.append([LABELS[name], *cells, ". ".join(remarks)])
    columns = [Column(label) for label in ("Parameter", "Estimate", "From", "To", "Remark")]
    caption = "95% intervals, if the model and the settings that were not fitted are right."
    return Sheet("estimates", "Estimates", caption, columns, rows)

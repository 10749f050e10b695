"""The optimiser's question, and the charts behind its answer."""

import math
from collections.abc import Iterator
from typing import Any

from app.display.formatting import describe_strategy, field_value
from app.display.panels import Button, Panel
from app.views.explore.answer import Answer
from app.views.explore.axes import axis_of, offered_fields
from app.views.forms import FormBuilder
from app.views.series import is_unbounded
from app.views.summary import summary_for_reading
from models.analysis.compare import compare
from models.analysis.optimise import optimise_change
from models.analysis.tuning import Profile, limits_on
from models.analysis.varying import Span
from models.analysis.yardstick import has_long_run
from models.family.capabilities import Optimisable
from models.family.exhibits import Axis, Plot, Style, Trace
from models.family.search import Limits, newborn_coverage
from models.inputs.document import MAX_STRATEGIES
from models.inputs.fields import DAYS_PER_YEAR, Quantity, quantities
from models.inputs.numeric_fields import NumericField, field_at

_GOALS = {
    "eliminate": "Fewest doses that eliminate",
    "budget": "Least disease within a budget",
    "minimise": "Least disease, whatever the doses",
}
_PERIODS = {"long": "The long run", "horizon": "The time horizon"}
_BUDGET = Quantity("", "Over the whole horizon, given to the immune too.", 0, 1e15)
_VARIED = ("vary", "vary-2", "vary-3")
FEASIBLE = {"max_coverage": 0.9, "min_duration": 14 / DAYS_PER_YEAR, "max_interval": 4.0}


def optimiser_panels(form: FormBuilder) -> Iterator[Panel]:
    screen, fields = form.screen, _choose_fields(form)
    are_dates = bool(fields) and all(field.quantity.display == "date" for field in fields)
    is_one_outbreak = screen.family.is_one_outbreak(screen.scenario.parameters)
    goals = {k: label for k, label in _GOALS.items() if not (is_one_outbreak and k == "eliminate")}
    usual = "minimise" * (are_dates or is_one_outbreak)
    goal = form.choose("goal", "Goal", goals, usual, new_row=True)
    budget = _choose_budget(form, fields) if goal == "budget" else None
    limits = _choose_limits(form, goal, tuple(field.path for field in fields))
    scenario = screen.scenario
    found = form.job(
        "optimise", "Search", optimise_change, scenario.without_words(), budget, limits
    )
    if found is None:
        return

    answer = Answer(screen, fields, budget, limits, found)
    yield Panel(answer.verdict(), _buttons(answer))
    for profile in found.profiles:
        yield Panel(_profile(answer, profile))
    if not are_dates:
        yield Panel(_frontier(answer))
    if answer.is_new:
        shown = (*scenario.strategies[: MAX_STRATEGIES - 1], answer.best)
        scenario = scenario.model_copy(update={"strategies": shown})
    if answer.best:
        yield Panel(summary_for_reading(compare(scenario, screen.mapper, skip_hidden=True)))


def _choose_fields(form: FormBuilder) -> list[NumericField]:
    """None, or a few of one strategy."""
    offered = {p: n for p, n in offered_fields(form.screen).items() if p.startswith("strategies")}
    chosen: list[NumericField] = []
    for place, key in enumerate(_VARIED):
        label, nothing = ("And", "Nothing else") if chosen else ("Vary", "The whole strategy")
        clears = (*_VARIED[place + 1 :], "goal", "budget")
        if (path := form.choose(key, label, {"none": nothing} | offered, clears=clears)) == "none":
            break
        chosen.append(field_at(form.screen.scenario, path))
        own = f"strategies.{chosen[0].strategy}."
        offered = {p: n for p, n in offered.items() if p.startswith(own) and p != path}
    return chosen


def _choose_budget(form: FormBuilder, fields: list[NumericField]) -> float:
    """Per head. At first it is enough for the strategy in hand."""
    comparison = form.screen.from_today
    varied = (e for e in comparison.strategies for f in fields if e.owner - 1 == f.strategy)
    entry = next(varied, comparison.entries[:2][-1])
    spent = (comparison.doses(entry).value or 1) * comparison.people
    step = 10.0 ** (math.floor(math.log10(spent)) - 2)
    enough = float(f"{math.ceil(spent / step * (1 - 1e-13)) * step:.4g}")
    label = "Budget, in doses" if form.screen.counts_people else "Budget, as VC"
    return form.number("budget", label, _BUDGET, enough) / comparison.people


def _choose_limits(form: FormBuilder, goal: str, paths: tuple[str, ...]) -> Limits:
    scenario, family = form.screen.scenario, form.screen.family
    assert isinstance(family, Optimisable)
    binding, period = limits_on(paths) - set(family.idle_limits), "horizon" * family.prefers_horizon
    settings: dict[str, Any] = {"count": "doses", "minimise": "rank_by", "no_outbreaks": True}
    if has_long_run(scenario):
        settings["long_run"] = form.choose("period", "Judge by", _PERIODS, period) == "long"
    today = newborn_coverage(scenario.current, scenario.parameters)
    if today and "hold_newborns" in binding:
        share = field_value(today, quantities(Limits)["max_coverage"])
        choices = {"hold": f"Today’s {share} or above", "free": "May fall"}
        settings["hold_newborns"] = form.choose("newborns", "Newborn coverage", choices) == "hold"
    for name, quantity in quantities(Limits).items():
        if name in binding or (name == "target_r" and goal == "eliminate"):
            usual = FEASIBLE.get(name, getattr(Limits(), name))
            settings[name] = form.number(name, quantity.label, quantity, usual)
    return Limits(goal="minimise" if goal == "minimise" else "eliminate", vary=paths, **settings)


def _buttons(answer: Answer) -> list[Button]:
    if not answer.is_new:
        return []
    add = {"add": answer.best.model_dump(mode="json") | {"auto_name": True}, "view": "compare"}
    apply = [Button("Apply", {"set": answer.values, "view": "compare"})] if answer.fields else []
    return [*apply, Button("Add as a strategy", add)]


def _harm_axis(answer: Answer) -> Axis:
    label = f"{answer.outcome.capitalize()} {answer.period}"
    return Axis(label, logarithmic=is_unbounded(answer.screen), from_zero=True)


def _profile(answer: Answer, profile: Profile) -> Plot:
    field = field_at(answer.screen.scenario, profile.path)
    values, harms = profile.values, [answer.scaled(harm) for harm in profile.harms]
    edits = [{"set": answer.values | {field.path: value}} for value in values]
    traces = [Trace(answer.varied, values, harms, owner=(field.strategy or 0) + 1, edits=edits)]
    marks: list[tuple[str, float | None, Style]] = [
        ("As set now", field.value, "rings"),
        ("Best found", answer.values[field.path], "crosses"),
    ]
    for name, value, style in marks:
        if value in values:
            traces.append(Trace(name, [value], [harms[values.index(value)]], style))
    span = Span(field.path, values[0], values[-1], max(len(values), 2))
    return Plot(
        f"profile-{field.path}",
        f"How much “{field.label}” matters",
        "Any other varied setting is at its best value. Click a point to apply it.",
        axis_of(field, span),
        _harm_axis(answer),
        traces,
        wide=True,
    )


def _frontier(answer: Answer) -> Plot:
    found, screen = answer.optimum, answer.screen
    # A long, flat tail would squeeze everything of interest against the axis.
    enough = min((point.disease_cost for point in found.frontier), default=0)
    enough += 0.002 * max((point.disease_cost for point in found.frontier), default=0)
    knee = next((p.vaccination_cost for p in found.frontier if p.disease_cost <= enough), 0)
    furthest = max([knee, *(j.cost.value for j in (found.judgement, *found.own.values()) if j)])
    points = [point for point in found.frontier if point.vaccination_cost <= 1.5 * furthest]
    traces = [
        Trace(
            "Least disease found for each cost",
            [answer.scaled(point.vaccination_cost) for point in points],
            [answer.scaled(point.disease_cost) for point in points],
            "faint",
            texts=[describe_strategy(point.strategy) for point in points],
            edits=[
                {"add": point.strategy.model_dump(mode="json") | {"auto_name": True}}
                for point in points
            ],
        )
    ]
    marks = [
        (entry.name, entry.owner, found.own.get(entry.owner - 1) if entry.owner else found.baseline)
        for entry in screen.from_today.entries
    ]
    if answer.is_new:
        place = min(len(screen.scenario.strategies) + 1, MAX_STRATEGIES)
        marks.append((answer.best.title, place, found.judgement))
    for name, owner, judged in marks:
        if judged:
            x, y = ([answer.scaled(figure.value)] for figure in (judged.cost, judged.harm))
            traces.append(Trace(name, x, y, "points", owner, labelled=True))
    cost = "Doses" if screen.counts_people else "Vaccination cost"
    return Plot(
        "cost-plane",
        f"{answer.outcome.capitalize()} against {cost.lower()}",
        "The bottom left is best. Click the line to add a strategy from it.",
        Axis(f"{cost} {answer.period}"),
        _harm_axis(answer),
        traces,
        wide=True,
    )

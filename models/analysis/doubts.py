"""What a verdict rests on but nobody knows or has fixed, and scenarios that set it otherwise."""

import math
from collections.abc import Callable, Iterator
from datetime import date, timedelta
from typing import Any, Literal, NamedTuple, cast

import numpy as np

from models.inputs.document import Scenario
from models.inputs.fields import DAYS_PER_YEAR, Matrices, declared_as, quantities
from models.inputs.paths import with_value
from models.inputs.problems import InputError
from models.inputs.ranges import SPREAD
from models.inputs.validation import validate

PLANNING_YEARS = 5
"""National plans and budgets seldom look further."""

Subject = Literal[
    "run", "horizon", "long run", "start", "r0", "transmission", "unevenness", "efficacy"
]


class Trial(NamedTuple):
    subject: Subject
    name: str
    condition: str
    """For a sentence, as "if R₀ is as low as 2.4"."""
    scenario: Scenario[Any, Any]


def plausible_range(scenario: Scenario[Any, Any], name: str) -> tuple[float, float] | None:
    """None if the family has no such parameter, or it has no effect here."""
    parameters = scenario.parameters
    quantity = quantities(type(parameters)).get(name)
    if quantity is None or name in parameters.unused_fields():
        return None
    for uncertain in scenario.uncertainty.inputs if scenario.uncertainty else ():
        if uncertain.path == f"parameters.{name}":
            return uncertain.low, uncertain.high
    if known := parameters.plausible_ranges().get(name):
        return cast(tuple[float, float], known)
    value = getattr(parameters, name)
    return max(value * (1 - SPREAD), quantity.low), min(value * (1 + SPREAD), quantity.high)


def trials(scenario: Scenario[Any, Any]) -> list[Trial]:
    """One change each, of those that the family has a field for."""
    return [
        *horizons(scenario),
        Trial("long run", "The long run", "in the long run", scenario),
        *_starting_dates(scenario),
        *_ends(scenario, "r0", "R₀", lambda value: f"{value:.3g}"),
        *_transmission(scenario),
        *_ends(scenario, "unevenness", "unevenness", lambda value: f"{value:.3g}"),
        *_ends(scenario, "efficacy", "efficacy", lambda value: f"{100 * value:.3g}%"),
    ]


def _changed(scenario: Scenario[Any, Any], path: str, value: Any) -> Scenario[Any, Any] | None:
    try:
        return validate(type(scenario), with_value(scenario.document(), path, value))
    except InputError:
        return None


def horizons(scenario: Scenario[Any, Any]) -> Iterator[Trial]:
    limits = quantities(type(scenario))["years"]
    horizons = {"Half the horizon": scenario.years / 2, "Twice the horizon": scenario.years * 2}
    if math.ceil(scenario.years / 2) > PLANNING_YEARS or PLANNING_YEARS < scenario.years <= 8:
        horizons = {"A plan’s span": PLANNING_YEARS} | horizons
    for label, wanted in horizons.items():
        years = min(max(wanted, limits.low), limits.high)
        for allowed in (years, math.ceil(years)):  # Some families take whole years only.
            if changed := _changed(scenario, "years", allowed):
                span = f"{allowed:g} year{'s' * (allowed != 1)}"
                name = f"{label}: {span}" if years == wanted else f"A horizon of {span}"
                if allowed != scenario.years:
                    yield Trial("horizon", name, f"over {span}", changed)
                break


def _starting_dates(scenario: Scenario[Any, Any]) -> Iterator[Trial]:
    if "start_time" not in type(scenario).model_fields:
        return
    new_year = date(2001, 1, 1)
    month = (new_year + timedelta(scenario.opening.start_time * DAYS_PER_YEAR + 15)).month
    for later in (3, 6, 9):
        day = new_year.replace(month=(month + later - 1) % 12 + 1)
        if changed := _changed(scenario, "start_time", (day - new_year).days / DAYS_PER_YEAR):
            yield Trial(
                "start",
                f"Compared from 1 {day:%B}",
                f"if the comparison starts in {day:%B}",
                changed,
            )


def _ends(
    scenario: Scenario[Any, Any], name: Subject, label: str, shown: Callable[[float], str]
) -> Iterator[Trial]:
    ends = plausible_range(scenario, name) or ()
    for side, end in zip(("Low", "High"), ends, strict=False):
        own = getattr(scenario.parameters, name)
        # Other fields may rule the very end out, as a round to everyone does a perfect vaccine.
        for value in (end, *(own + share * (end - own) for share in (0.99, 0.9, 0.5))):
            if value != own and (changed := _changed(scenario, f"parameters.{name}", value)):
                if own and scenario.own_values(name):
                    yield _in_proportion(changed, name, label, value / own)
                    break
                text = shown(value)
                yield Trial(
                    name,
                    f"{side} {label}: {text}",
                    f"if {label} is as {side.lower()} as {text}",
                    changed,
                )
                break


def _in_proportion(scenario: Scenario[Any, Any], name: Subject, label: str, factor: float) -> Trial:
    """With the values that do not follow the parameter moved too, or they would go undoubted."""
    document, highest = scenario.document(), quantities(type(scenario.parameters))[name].high
    for path, value in scenario.own_values(name).items():
        document = with_value(document, path, min(value * factor, highest))
    change = f"{abs(factor - 1):.0%} {'lower' if factor < 1 else 'higher'}"
    changed = validate(type(scenario), document)
    return Trial(name, f"Every {label} {change}", f"if every {label} is {change}", changed)


def scales_by_matrices(scenario: Scenario[Any, Any]) -> bool:
    """Whether matrices of new infections stand for R₀: every R is in proportion to them too."""
    return "infection" in declared_as(Matrices, type(scenario.parameters))


def _transmission(scenario: Scenario[Any, Any]) -> Iterator[Trial]:
    if not scales_by_matrices(scenario):
        return
    matrices = np.array(
        scenario.parameters.infection or scenario.parameters.stand_ins()["infection"]
    )
    for side, factor in (("lower", 1 - SPREAD), ("higher", 1 + SPREAD)):
        if changed := _changed(scenario, "parameters.infection", (matrices * factor).tolist()):
            change = f"{SPREAD:.0%} {side}"
            yield Trial(
                "transmission", f"Transmission {change}", f"if transmission is {change}", changed
            )

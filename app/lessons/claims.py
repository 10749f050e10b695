"""Checking what a lesson says against the model."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise
from typing import Any

import numpy as np

from app.lessons.files import Lesson, Step
from app.views import views_of
from app.views.chance.asking import plan_of
from app.views.forms import FormBuilder
from app.views.screen import Screen
from models.analysis.chance import chances
from models.inputs.paths import value_at
from models.inputs.wording import shown, suggestion
from models.numerics.workers import on_all_cores

_PREVALENCE = re.compile(r"strategies\.(\d+)\.prevalence_in_year\.(\d+)")


def faults(lesson: Lesson) -> list[str]:
    found = []
    for number, (step, scenario) in enumerate(zip(lesson.steps, lesson.scenarios, strict=True), 1):
        screen = Screen(scenario, on_all_cores, step.options, view=step.view, checks_later=True)
        by_chance = cache(partial(_by_chance, screen))
        of_claims = (_claim_fault(claim, screen, by_chance) for claim in step.claims)
        found += [f"Step {number}: {f}" for f in (*_missing(step, screen), *of_claims) if f]
    return found


def _missing(step: Step, screen: Screen) -> list[str]:
    views = views_of(screen.family)
    if step.view not in views:
        return [f"there is no view {shown(step.view)}. {suggestion(step.view, views)}"]
    keys = [panel.exhibit.key for panel in views[step.view].panels(screen)]
    absent = [key for key in step.look if key not in keys]
    return [f"there is no panel {shown(key)} to look at. {suggestion(key, keys)}" for key in absent]


def _by_chance(screen: Screen) -> dict[str, Any]:
    """What `vaxboard chance` prints, with the step's options."""
    found = chances(plan_of(FormBuilder(screen)))
    return replace(found, names=[entry.name for entry in screen.comparison.entries]).document()


def _claim_fault(claim: str, screen: Screen, by_chance: Callable[[], Any]) -> str:
    """A claim is a chain such as `0.5 < strategies.0.relative_burden < 1`."""
    try:
        values = [_value(term.strip(), screen, by_chance) for term in claim.split("<")]
    except (LookupError, ValueError, TypeError):
        values = []
    if len(values) < 2:
        return f"“{claim}” cannot be read. Join numbers and paths of numeric results with <."
    if all(low < high for low, high in pairwise(values)):
        return ""
    return f"“{claim}” is false: its terms are {', '.join(f'{value:.4g}' for value in values)}."


def _value(term: str, screen: Screen, by_chance: Callable[[], Any]) -> float:
    if term.startswith("mean."):
        return float(value_at(screen.means.results(), term.removeprefix("mean.")))
    comparison = screen.from_today
    if term.startswith("chance."):
        return float(value_at(by_chance(), term.removeprefix("chance.")))
    if found := _PREVALENCE.fullmatch(term):
        place, year = map(int, found.groups())
        if year > comparison.scenario.years:
            raise ValueError(term)
        return float(
            comparison.entries[place + 1].run.trajectory.at("prevalence", np.array([year]))[0]
        )
    return float(value_at(comparison.results(), term) if term[0].isalpha() else term)

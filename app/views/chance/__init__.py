"""The Chance view: how likely an outbreak is, from many runs with whole people."""

from collections.abc import Iterator
from dataclasses import replace

from app.display.formatting import listed
from app.display.panels import HAND_OVER, Button, Form, Panel, Verdict
from app.views.chance.charts import fan, sizes, so_far
from app.views.chance.tables import chances_sheet
from app.views.chance.words import chance_verdict
from app.views.forms import FormBuilder, with_form
from app.views.screen import Screen
from models.analysis.chance import (
    ChancePlan,
    Chances,
    Sampling,
    chances,
    first_chances,
    plan_chance,
    usual_outbreak,
)
from models.family.stochastic import Stochastic
from models.inputs.fields import quantities
from models.inputs.problems import InputError
from models.registry import FAMILIES

_FORM = Form("chance-form", "How likely is an outbreak?")


def chance_view(screen: Screen) -> list[Panel]:
    if isinstance(family := screen.family, Stochastic):
        return with_form(screen, _FORM, _results)
    able = [f"“{other.title}”" for other in FAMILIES.values() if isinstance(other, Stochastic)]
    advice = f"For the chance of an outbreak, choose {' or '.join(able)} on the home page."
    return [Panel(Verdict(f"This model has no runs by chance. {family.no_chance}", advice))]


def chances_so_far(screen: Screen) -> Chances:
    """What the view shows at present."""
    return _sharpest(FormBuilder(screen))


def finished_chances(screen: Screen) -> list[Panel]:
    """For a report: nothing, unless all the runs have been made already."""
    try:
        plan = _plan(FormBuilder(screen))
    except InputError:
        return []
    for function in (chances, first_chances):
        found = screen.look_up(function, (plan,)).result
        if found and found.plan == plan:
            return _panels(screen, found)
    return []


def _results(form: FormBuilder) -> Iterator[Panel]:
    yield from _panels(form.screen, _sharpest(form))


def _plan(form: FormBuilder) -> ChancePlan:
    scenario, allowed, usual = form.screen.scenario, quantities(Sampling), Sampling()
    people = round(scenario.population)
    entries = {
        "outbreak": ("Outbreak size", usual_outbreak(people)),
        "runs": ("Runs", usual.runs),
        "seed": ("Seed", usual.seed),
    }
    asked = {
        key: int(form.number(key, label, allowed[key], default))
        for key, (label, default) in entries.items()
    }
    form.check()
    family = form.screen.family
    if isinstance(family, Stochastic) and not family.can_start(scenario.parameters, people):
        fields = quantities(family.parameters_type)
        labels = [
            f"“{fields[k].label}”" for k in ("initial_infectious", "import_rate") if k in fields
        ]
        raise InputError(
            f"Among {people:,} people the start rounds to nobody infected, and nothing is "
            f"imported, so nothing can happen. Raise one of {listed(['“Population”', *labels])}."
        )
    return plan_chance(scenario, Sampling(**asked), skip_hidden=True)


def _sharpest(form: FormBuilder) -> Chances:
    plan = _plan(form)
    [first] = form.screen.mapper(first_chances, [(plan,)])
    if first.plan == plan:
        return first
    later = form.job("chance", "Finish the runs", chances, plan, starts_itself=True)
    return max(first, later or first, key=lambda found: found.plan.runs)


def _panels(screen: Screen, found: Chances) -> list[Panel]:
    entries = screen.comparison.entries
    shown = screen.choose("runs-of", "Runs of", {str(e.owner): e.name for e in entries})
    shown = replace(shown, look="menu")
    place = [str(entry.owner) for entry in entries].index(shown.value)
    downloads = [HAND_OVER[0], Button("Table as CSV", {"download": "chances"})]
    return [
        chance_verdict(screen.comparison, found),
        Panel(so_far(screen.comparison, found)),
        Panel(chances_sheet(screen.comparison, found), downloads),
        Panel(fan(screen.comparison, found, place), [shown]),
        sizes(screen, found, place, shown),
    ]

"""The Chance view: how likely an outbreak is, from many runs with whole people."""

from collections.abc import Iterator
from dataclasses import replace

from app.display.formatting import problem_on_page
from app.display.panels import Button, Form, Panel, Verdict
from app.views.chance.asking import plan_of
from app.views.chance.charts import fan, sizes, so_far
from app.views.chance.tables import chances_sheet
from app.views.chance.verdict import chance_verdict, verdict_panel
from app.views.forms import FormBuilder, with_form
from app.views.screen import Screen
from models.analysis.chance import Chances, chances, first_chances, quick_plan
from models.family.stochastic import Stochastic
from models.inputs.problems import InputError
from models.registry import FAMILIES

_FORM = Form("chance-form", "How likely is an outbreak?")


def chance_view(screen: Screen) -> list[Panel]:
    if isinstance(family := screen.family, Stochastic):
        return with_form(screen, _FORM, _results)
    able = [f"“{other.title}”" for other in FAMILIES.values() if isinstance(other, Stochastic)]
    advice = f"For the chance of an outbreak, choose {' or '.join(able)} on the home page."
    return [Panel(Verdict(f"This model has no runs by chance. {family.no_chance}", advice))]


def chance_answer(screen: Screen) -> Verdict:
    """The view's verdict at once, with no job. It `is_problem` if the runs cannot be made."""
    try:
        plan = quick_plan(plan_of(FormBuilder(screen)))
    except InputError as error:
        return Verdict(" ".join(map(problem_on_page, error.problems)), is_problem=True)
    [found] = screen.mapper(chances, [(plan,)])
    return chance_verdict(screen, found)


def chances_so_far(screen: Screen) -> Chances:
    """What the view shows at present."""
    return _sharpest(FormBuilder(screen))


def finished_chances(screen: Screen) -> list[Panel]:
    """For a report: nothing, unless all the runs have been made already."""
    if not isinstance(screen.family, Stochastic):
        return []
    try:
        plan = plan_of(FormBuilder(screen))
    except InputError:
        return []
    for function in (chances, first_chances):
        found = screen.look_up(function, (plan,)).result
        if found and found.plan == plan:
            return _panels(screen, found)
    return []


def _results(form: FormBuilder) -> Iterator[Panel]:
    yield from _panels(form.screen, _sharpest(form))


def _sharpest(form: FormBuilder) -> Chances:
    plan = plan_of(form)
    [first] = form.screen.mapper(first_chances, [(plan,)])
    if first.plan == plan:
        return first
    later = form.job("chance", "Finish the runs", chances, plan, starts_itself=True)
    return max(first, later or first, key=lambda found: found.plan.runs)


def _panels(screen: Screen, found: Chances) -> list[Panel]:
    entries = screen.from_today.entries
    shown = screen.choose("runs-of", "Runs of", {str(e.owner): e.name for e in entries})
    shown = replace(shown, look="menu")
    place = [str(entry.owner) for entry in entries].index(shown.value)
    downloads = [Button("Chances as CSV", {"download": "chances"})]
    return [
        verdict_panel(screen, found),
        Panel(so_far(screen.from_today, found)),
        Panel(chances_sheet(screen.from_today, found), downloads),
        Panel(fan(screen.from_today, found, place), [shown]),
        sizes(screen, found, place, shown),
    ]

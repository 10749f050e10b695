"""The question put to the runs: the scenario's settings, unless a link's options overrule them."""

from app.controls.specs import field_specs, text_spec
from app.display.panels import Button, FieldControl
from app.views.forms import FormBuilder
from app.views.screen import Screen
from models.analysis.chance import (
    ChancePlan,
    counted_years,
    opening_outbreak,
    plan_chance,
    sampling_of,
    usual_outbreak,
    worst_year,
)
from models.family.stochastic import Stochastic
from models.inputs.chance import Sampling
from models.inputs.fields import quantities
from models.inputs.problems import InputError
from models.words.messages import listed

_NOBODY_INFECTED = (
    "Among {people:,} people the start rounds to nobody infected, and nothing is imported, so "
    "nothing can happen. Raise one of {fields}."
)
_CHOSEN = "Now {size:,} infections."


def plan_of(form: FormBuilder) -> ChancePlan:
    """The form gets a control for each setting."""
    screen, own = form.screen, sampling_of(form.screen.scenario, {})
    before = Sampling.model_fields["before"]
    specs = field_specs(Sampling) | {"before": text_spec(before.title, before.description, "line")}
    try:
        size = own.outbreak or _suitable_size(screen, counted_years(screen.scenario, own.before))
    except InputError:  # The plan refuses the date, once the form is there to mend it.
        size = 1
    linked = {}
    for key in ("outbreak", "before", "runs", "seed"):
        value = getattr(own, key)
        if key in screen.options and (quantity := quantities(Sampling).get(key)):
            linked[key] = int(form.number(key, quantity.label, quantity, quantity.low))
        else:
            hint = _CHOSEN.format(size=size) if key == "outbreak" and not value and size > 1 else ""
            form.controls.append(FieldControl(f"chance.{key}", specs[key], value, hint))
    form.check()
    if linked:
        values = {f"chance.{key}": value for key, value in linked.items()}
        action = {"set": values, "options": dict.fromkeys(linked)}
        form.controls.append(Button("Keep these in the scenario", action))
    _check_start(screen)
    sampling = sampling_of(screen.scenario, {"outbreak": size} | linked)
    return plan_chance(screen.scenario, sampling, skip_hidden=True)


def is_size_given(screen: Screen) -> bool:
    return "outbreak" in screen.options or bool(sampling_of(screen.scenario, {}).outbreak)


def worst_years(screen: Screen, until: float) -> list[float]:
    """Each option's most infections within twelve months, without chance."""
    comparison = screen.from_today
    return [worst_year(e.run.trajectory, until) * comparison.people for e in comparison.entries]


def _suitable_size(screen: Screen, until: float) -> int:
    people = round(screen.scenario.population)
    if screen.family.is_one_outbreak(screen.scenario.parameters):
        return usual_outbreak(people)
    return opening_outbreak(worst_years(screen, until), people)


def _check_start(screen: Screen) -> None:
    family, people = screen.family, round(screen.scenario.population)
    if isinstance(family, Stochastic) and not family.can_start(screen.scenario.parameters, people):
        fields = quantities(family.parameters_type)
        labels = [
            f"“{fields[k].label}”" for k in ("initial_infectious", "import_rate") if k in fields
        ]
        raise InputError(
            _NOBODY_INFECTED.format(people=people, fields=listed(["“Population”", *labels]))
        )

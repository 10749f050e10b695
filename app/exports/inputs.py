"""Every input of a scenario with its source, for the report and the workbook."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from app.display.formatting import SCALES, calendar_date, field_value, unit_of
from app.views.screen import Screen
from models.inputs.economics import Economics
from models.inputs.fields import Choices, Frozen, declared_as, quantities
from models.inputs.numeric_fields import NumericField, fields_within, uncertain_fields

_OWN = "Set by the author"


class Input(NamedTuple):
    group: str
    label: str
    value: float | str
    """In the unit beside it."""
    unit: str
    text: str
    source: str
    path: str


def inputs_of(screen: Screen) -> Iterator[Input]:
    scenario, family = screen.scenario, screen.family
    if scenario.title:
        yield Input("Setting", "Title", scenario.title, "", scenario.title, _OWN, "title")
    for name, quantity in quantities(type(scenario)).items():
        yield _input(
            "Setting", NumericField(name, quantity.label, quantity, getattr(scenario, name)), _OWN
        )

    def values(parameters: Frozen) -> dict[str, float | None]:
        return {field.path: field.value for field in fields_within(parameters, "parameters")}

    own, paper = values(scenario.parameters), values(family.parameters_type())
    changed = own.items() - paper.items()
    examples = [(preset, family.example(preset)) for preset in family.presets]
    nearest, example = max(
        examples, key=lambda pair: len(changed & values(pair[1].parameters).items())
    )
    inherited = values(example.parameters).items()
    # A value or two in common with an example is more likely chance than descent.
    is_descended = len(changed & inherited) > max(min(len(changed) / 2, 3), 1)
    from_example = f"The example “{nearest.title}”"
    for field in fields_within(scenario.parameters, "parameters"):
        source = _OWN + "; see the notes" * bool(scenario.notes)
        if is_descended and (field.path, field.value) in inherited:
            source = from_example
        elif (field.path, field.value) not in changed:
            source = "The paper's value"
        yield _input("Disease", field, source)
    if is_descended:
        yield Input("Disease", f"About “{nearest.title}”", "", "", "", nearest.note, "")
    if scenario.notes:
        yield Input("Disease", "Notes", "", "", "", scenario.notes, "notes")

    for entry in screen.comparison.strategies:
        path = f"strategies.{entry.owner - 1}"
        is_kept = entry.strategy.programme() in example.without_words().strategies
        source, kind = from_example if is_kept and is_descended else _OWN, entry.strategy.label
        yield Input(entry.name, "Kind", kind, "", kind, source, f"{path}.kind")
        sources = dict.fromkeys(type(entry.strategy).model_fields, source)
        yield from _part(entry.name, entry.strategy, path, sources)
    if economics := scenario.economics:
        defaults = {
            n: "Default"
            for n, f in Economics.model_fields.items()
            if getattr(economics, n) == f.default
        }
        defaults |= dict.fromkeys(economics.placeholders(), "Placeholder, not an estimate")
        yield from _part(f"Economics, in {economics.currency}", economics, "economics", defaults)
    for uncertain in scenario.uncertainty.inputs if scenario.uncertainty else ():
        field = uncertain_fields(scenario)[uncertain.path]
        for end in ("low", "high"):
            label = f"{field.label}, {end} ({uncertain.distribution})"
            yield _input(
                "Ranges",
                NumericField(field.path, label, field.quantity, getattr(uncertain, end)),
                _OWN,
            )


def _part(group: str, part: Any, prefix: str, sources: dict[str, str]) -> Iterator[Input]:
    for name, choices in declared_as(Choices, type(part)).items():
        label = choices.options[getattr(part, name)].label
        yield Input(
            group, choices.label, label, "", label, sources.get(name, _OWN), f"{prefix}.{name}"
        )
    for field in fields_within(part, prefix):
        yield _input(group, field, sources.get(field.path.removeprefix(f"{prefix}."), _OWN))


def _input(group: str, field: NumericField, source: str) -> Input:
    quantity, value = field.quantity, field.value
    if value is None:
        return Input(
            group, field.label, quantity.null_means, "", quantity.null_means, source, field.path
        )
    unit = (
        f"of the year ({calendar_date(value)})" if quantity.display == "date" else unit_of(quantity)
    )
    shown = value * SCALES.get(quantity.display, 1)
    return Input(
        group, field.label, shown, unit, field_value(value, quantity, 6), source, field.path
    )

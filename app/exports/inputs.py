"""Every input of a scenario with its source, for the report and the workbook."""

from collections.abc import Iterator
from typing import NamedTuple

from app.display.formatting import (
    SCALES,
    calendar_date,
    describe_strategy,
    field_value,
    shortened,
    unit_of,
)
from app.exports.sources import FITTED, FITTED_DIGITS, OWN, Sources
from app.views.economics.forms import relevant_prices
from app.views.screen import Screen
from models.family.capabilities import HasTables, TableInput
from models.fitting.taking_up import fitted_ranges
from models.inputs.economics import Economics
from models.inputs.fields import Choices, Frozen, declared_as, quantities, rows_within
from models.inputs.naming import row_in_words
from models.inputs.numeric_fields import NumericField, fields_within, uncertain_fields
from models.words.messages import capitalised, listed, say

TABLES = say("People and programme")
_PLACEHOLDER = "Default: a placeholder, not an estimate"
_LONGEST_CELL, _MOST_NAMES = 32_000, 30


class Input(NamedTuple):
    group: str
    label: str
    value: float | str
    """In the unit beside it."""
    unit: str
    text: str
    """Rounded, for the report, which leaves out a row that has none."""
    source: str
    path: str


def inputs_of(screen: Screen) -> Iterator[Input]:
    scenario, sources = screen.scenario, Sources(screen)
    if scenario.title:
        yield Input("Setting", "Title", scenario.title, "", "", OWN, "title")
    if scenario.notes:
        yield Input("Setting", "Notes", scenario.notes, "", "", OWN, "notes")
    if example := sources.example:
        yield Input(
            "Setting", "Example", example.title, "", f"“{example.title}”:", example.note, ""
        )
    yield from _part("Setting", scenario, "", sources)
    yield from _part("Disease", scenario.parameters, "parameters", sources)
    for table in table_inputs(screen):
        path = f"parameters.{table.path}"
        source = table.credit or sources.of_table(path, table.values)
        yield Input(TABLES, table.label, table.text, "", table.text, source, path)
    unused = scenario.unused_fields()
    for entry in screen.comparison.programmes:
        path = f"strategies.{entry.owner - 1}" if entry.owner else "current"
        card = entry.card or entry.strategy
        kind, source = card.label, sources.of(f"{path}.kind", card.kind)
        yield Input(entry.name, "Kind", kind, "", kind, source, f"{path}.kind")
        rows = _part(entry.name, card, path, sources)
        yield from (row for row in rows if row.path not in unused)
        yield from _named(entry.name, card, path, sources)
        if card is not entry.strategy and entry.card and card.kind != entry.strategy.kind:
            written = describe_strategy(entry.strategy)
            yield Input(
                entry.name,
                say("Written out"),
                written,
                "",
                written,
                say("From today’s programme"),
                path,
            )
    if economics := scenario.economics:
        idle = Economics.model_fields.keys() - relevant_prices(screen)
        unset = [f"economics.{name}" for name in scenario.placeholders()]
        for row in _part(f"Economics, in {economics.currency}", economics, "economics", sources):
            if row.path.removeprefix("economics.") in idle:
                continue
            yield row._replace(source=_PLACEHOLDER) if row.path in unset else row
    from_fit = fitted_ranges(scenario, scenario.fitted)
    for uncertain in scenario.uncertainty.inputs if scenario.uncertainty else ():
        field = uncertain_fields(scenario)[uncertain.path]
        for end in ("low", "high"):
            label = f"{field.label}, {end} ({uncertain.distribution})"
            bound = NumericField(field.path, label, field.quantity, getattr(uncertain, end))
            yield _input(
                "Ranges", bound, FITTED if uncertain in from_fit else sources.of_range(uncertain)
            )


def table_inputs(screen: Screen) -> list[TableInput]:
    family, parameters = screen.family, screen.scenario.parameters
    return list(family.table_inputs(parameters)) if isinstance(family, HasTables) else []


def _part(group: str, part: Frozen, prefix: str, sources: Sources) -> Iterator[Input]:
    for field in fields_within(part, prefix):
        path = field.path.lstrip(".")
        source = sources.of(path, field.value, field.quantity)
        yield _input(group, field, source)._replace(path=path)
    for within, title, row in rows_within(part):
        if "do" in type(row).model_fields:
            words, path = capitalised(row_in_words(row)), f"{prefix}.{within}"
            yield Input(group, title, words, "", words, sources.of(path, words), path)
    for name, choices in declared_as(Choices, type(part)).items():
        path, value = f"{prefix}.{name}".lstrip("."), getattr(part, name)
        label = choices.options[value].label
        yield Input(group, choices.label, label, "", label, sources.of(path, value), path)


def _named(group: str, part: Frozen, prefix: str, sources: Sources) -> Iterator[Input]:
    """The lists of names that stand in a number's place."""
    for within, title, row in rows_within(part):
        for field in filter(None, (q.or_named for q in quantities(type(row)).values())):
            if names := getattr(row, field):
                path, whole = f"{prefix}.{within}.{field}", "; ".join(names)
                value, text = shortened(whole, _LONGEST_CELL), listed(names, _MOST_NAMES)
                yield Input(
                    group, f"{title}: {field}", value, "", text, sources.of_table(path), path
                )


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
    text = field_value(value, quantity, FITTED_DIGITS if source.startswith(FITTED) else 4)
    return Input(group, field.label, shown, unit, text, source, field.path)

"""Every threshold of one strategy."""

from collections.abc import Iterator

from app.display.formatting import field_value, listed
from app.display.panels import Panel
from app.views.forms import FormBuilder
from models.analysis.threshold import threshold
from models.analysis.varying import Variation
from models.family.exhibits import Cell, Column, Edit, Sheet
from models.inputs.numeric_fields import numeric_fields
from models.inputs.problems import InputError

_PAST_IT = 1e-5


def threshold_panels(form: FormBuilder) -> Iterator[Panel]:
    scenario = form.screen.scenario
    if not scenario.strategies:
        raise InputError("Add a strategy to see its thresholds.")
    titles = {str(place): strategy.title for place, strategy in enumerate(scenario.strategies)}
    place = int(form.choose("swept", "Strategy", titles))
    fields = [field for field in numeric_fields(scenario).values() if field.strategy == place]
    calls = [(Variation.of(scenario, [field.path]), field) for field in fields]
    rows: list[list[Cell]] = []
    edits: list[Edit] = []
    for field, found in zip(fields, form.screen.mapper(threshold, calls), strict=True):
        now = "–" if field.value is None else field_value(field.value, field.quantity)
        if found.value is None:
            rows.append([field.label, now, "None", found.reason])
            edits.append({})
            continue
        meaning = f"Eliminates just {'above' if found.eliminates_above else 'below'} this."
        if found.others:
            others = [field_value(other, field.quantity) for other in found.others]
            meaning += f" R is also 1 at {listed(others)}."
        rows.append([field.label, now, field_value(found.value, field.quantity), meaning])
        past = found.value * (1 + (_PAST_IT if found.eliminates_above else -_PAST_IT))
        edits.append({"set": {field.path: min(max(past, field.quantity.low), field.quantity.high)}})
    columns = [Column(label) for label in ("Setting", "Now", "R is 1 at", "Meaning")]
    caption = "Each row varies one setting over its whole range, and holds the others as they are."
    title = f"Thresholds of {titles[str(place)]}"
    yield Panel(Sheet("thresholds", title, caption, columns, rows, edits=edits))

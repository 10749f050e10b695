"""Every threshold of one strategy."""

from collections.abc import Iterator

from app.display.formatting import field_value
from app.display.panels import Panel
from app.views.forms import FormBuilder
from models.analysis.threshold import threshold
from models.analysis.varying import Variation
from models.family.exhibits import Cell, Column, Edit, Sheet
from models.inputs.numeric_fields import numeric_fields
from models.inputs.problems import InputError
from models.words.messages import listed

_PAST_IT = 1e-5


def threshold_panels(form: FormBuilder) -> Iterator[Panel]:
    scenario = form.screen.scenario
    titles = {str(place): strategy.title for place, strategy in enumerate(scenario.strategies)}
    if scenario.current:
        titles["current"] = form.screen.family.baseline_of(scenario).title
    if not titles:
        raise InputError("Add a strategy to see its thresholds.")
    chosen = form.choose("swept", "Strategy", titles)
    prefix = "current." if chosen == "current" else f"strategies.{chosen}."
    fields = [field for path, field in numeric_fields(scenario).items() if path.startswith(prefix)]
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
        if field.is_whole:
            failing = "below" if found.eliminates_above else "above"
            meaning = f"Eliminates at this, but not one step {failing}."
        if found.others:
            others = [field_value(other, field.quantity) for other in found.others]
            meaning += f" R also passes 1 at {listed(others)}."
        rows.append([field.label, now, field_value(found.value, field.quantity), meaning])
        past = found.value * (1 + (_PAST_IT if found.eliminates_above else -_PAST_IT))
        past = found.value if field.is_whole else past
        edits.append({"set": {field.path: min(max(past, field.quantity.low), field.quantity.high)}})
    columns = [Column(label) for label in ("Setting", "Now", "R passes 1 at", "Meaning")]
    caption = (
        "Each row varies one setting over its whole range, and holds the others as they are. R is "
        "for the long run, so the baseline, the run-in and the starting date do not change it. At "
        "a threshold there is no margin of safety."
    )
    title = f"Thresholds of {titles[chosen]}"
    yield Panel(Sheet("thresholds", title, caption, columns, rows, edits=edits))

"""Tables as CSV, and as text for a terminal."""

import csv
import io
from collections.abc import Iterable, Sequence
from typing import Any

from app.display.formatting import SCALES, cell
from app.views.summary import DISEASE_COST, VACCINATION_COST
from models.family.comparison import Comparison
from models.family.exhibits import Sheet
from models.numerics.estimate import CEILING, Estimate

Rows = list[list[Any]]
"""A header, then rows of text, numbers and None."""


def sheet_rows(sheet: Sheet) -> Rows:
    """Unrounded numbers in the units of the page, with a column for each margin that is shown."""
    columns: Rows = []
    for place, column in enumerate(sheet.columns):
        cells = [row[place] for row in sheet.rows]
        scale = SCALES.get(column.display, 1)
        label = ", ".join(
            filter(None, (column.label, "%" if column.display == "percent" else column.unit))
        )
        figures = [Estimate(c) if isinstance(c, float | int) else c for c in cells]
        values = [_number(f.value, scale) if isinstance(f, Estimate) else f for f in figures]
        margins = [f.margin * scale if isinstance(f, Estimate) else None for f in figures]
        columns.append([label, *values])
        if any(margins):
            columns.append([f"{label} (± from chaos)", *margins])
    return [list(row) for row in zip(*columns, strict=True)]


def _number(value: float, scale: float) -> float | None:
    return value * scale if value < CEILING else None


def series_rows(
    comparison: Comparison[Any, Any], means: Comparison[Any, Any] | None = None
) -> Rows:
    """Every strategy's series at the family's output times, one after another.

    Outcomes are the `means`, if those are over runs. Compartments are those of one run.
    """
    family, scenario = comparison.family, comparison.scenario
    compartments = family.compartments(scenario.parameters)
    labels = {
        name: label + ", share" * comparison.counts_people for name, label in compartments.items()
    } | {
        "incidence": "New cases per head per year",
        "infections": "Cases per head so far",
        "disease_cost": f"{DISEASE_COST} so far, {family.units.disease_unit}",
        "vaccination_cost": f"{VACCINATION_COST} so far, {family.units.vaccination_unit}",
    }
    series = comparison.series() | (means.series() if means and means.draws else {})
    labels = {"name": "Strategy", "time": "Year"} | {n: v for n, v in labels.items() if n in series}
    if scenario.start_year is not None:
        labels = {"name": "", "year": "Calendar year"} | labels
    return [list(labels.values()), *map(list, zip(*(series[n] for n in labels), strict=True))]


def as_csv(rows: Iterable[Sequence[Any]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_csv_cell, row) for row in rows)
    return text.getvalue()


def _csv_cell(value: Any) -> Any:
    if isinstance(value, float):
        return f"{value:.8g}"
    # A spreadsheet would run such text as a formula; the apostrophe marks it as text.
    is_formula = isinstance(value, str) and value.lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value


def as_text_table(sheet: Sheet) -> str:
    lines = [[column.label for column in sheet.columns]]
    lines += (
        [cell(v, c.display) for v, c in zip(row, sheet.columns, strict=True)] for row in sheet.rows
    )
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "".join(
        "  ".join([name.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]) + "\n"
        for name, *cells in lines
    )

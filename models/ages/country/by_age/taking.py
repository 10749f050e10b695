"""Putting a user's table into a scenario, with a chart of what was read."""

from typing import Any

import numpy as np

from models.ages.country.by_age.bands import Band
from models.ages.country.by_age.entries import OFFERED, Reader
from models.ages.country.by_age.layout import NO_AGES, age_frame, suits
from models.ages.country.by_age.matrices import read_contacts
from models.ages.country.by_age.pyramids import read_pyramids
from models.ages.country.by_age.shares import read_risks, read_survey
from models.ages.country.previews import contacts_chart, pyramid_chart, shares_chart
from models.ages.data.age_tables import OLDEST
from models.ages.inputs.demography import people_at
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.scenario import AgesScenario
from models.family.revisions import Revision, TableReading
from models.inputs.problems import InputError
from models.inputs.validation import validate
from models.numerics.workers import CallRunner
from models.tables.cells import Cells, read_cells
from models.tables.guesses import Guesses
from models.tables.headings import framed
from models.tables.mapping import ColumnMap
from models.tables.numbers import looks_numeric


def take_table(
    scenario: AgesScenario, key: str, content: bytes, guesses: Guesses, mapper: CallRunner
) -> TableReading:
    document = scenario.document()
    try:
        cells = read_cells(content, guesses, mapper, suits)
        document["parameters"][key], warnings = _read(cells, key, scenario.parameters, guesses)
        if key == "pyramids":
            pyramids = validate(AgesParameters, {key: document["parameters"][key]}).pyramids
            people = people_at(pyramids, scenario.start_year).sum()
            document["population"] = min(max(round(people), 1), 1e11)
        taken = validate(AgesScenario, document)
    except InputError as error:
        return TableReading(guesses.made, problem=error, tables=guesses.shown())
    p, notes = taken.parameters, list(dict.fromkeys(guesses.notes))
    if key == "pyramids":
        years = np.floor([p.pyramids[0].year, p.pyramids[-1].year])
        span = f"{len(p.pyramids)} years, {years[0]:.0f} to {years[1]:.0f}, with " * (
            len(p.pyramids) > 1
        )
        said, chart = (
            f"Read {span}{taken.population:,.0f} people in {p.start_year}.",
            pyramid_chart(p),
        )
    else:
        table = getattr(p, key)
        said = f"Read {len(table.ages)} age bands, the last from {table.ages[-1]:g}."
        label = "Susceptible" if key == "susceptible_now" else "Risk per infection"
        chart = contacts_chart(table) if key == "contacts" else shares_chart(table, label)
    revision, arithmetic = Revision(document, said), _first_band(key, taken)
    return TableReading(
        guesses.made, revision, None, notes, warnings, chart, guesses.shown(), arithmetic
    )


def _first_band(key: str, scenario: AgesScenario) -> str:
    p = scenario.parameters
    table = getattr(p, key)
    ages = (table[0] if key == "pyramids" else table).ages
    band = Band(ages[0], ages[1] if ages[1:] else OLDEST).words
    if key == "pyramids":
        return f"Those {band}: {table[0].people[0]:,.0f} of {sum(table[0].people):,.0f} people"
    if key == "contacts":
        return f"Someone {band}: {sum(table.matrix[0]):.3g} contacts in all"
    share = 100 * table.values[0]
    if key == "susceptible_now":
        return f"Those {band}: 100% − {100 - share:.4g}% immune = {share:.4g}% susceptible"
    return f"Those {band}: {10 * share:.4g} of every 1,000 infections"


def _read(cells: Cells, key: str, p: AgesParameters, guesses: Guesses) -> tuple[Any, list[str]]:
    """The field's value, and warnings about it."""
    if len(cells.rows) == 1 and not any(map(looks_numeric, cells.rows[0].cells)):
        raise InputError("The table has a heading, and no rows of numbers below it.")
    if key == "contacts":
        return read_contacts(cells, p, guesses)
    if (frame := age_frame(cells.rows, guesses)) is None:
        ColumnMap(framed(cells.rows), OFFERED, guesses)  # For the user to choose the ages in.
        raise InputError(NO_AGES)
    reader = Reader(frame, cells.separator, p.country, guesses)
    if key == "pyramids":
        above = (row for row in cells.rows[:60] if row.line <= frame.rows[0].line)
        title = " ".join(cell for row in above for cell in row.cells)
        return read_pyramids(reader, p, title), reader.warnings
    if key == "susceptible_now":
        return read_survey(reader, p), reader.warnings
    return read_risks(reader, getattr(p, key), is_named=key == "severe"), reader.warnings

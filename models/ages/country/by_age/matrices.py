"""Contact matrices: square or long, labelled or not, and either way round."""

import re
from typing import Any

import numpy as np

from models.ages.country.by_age import labels
from models.ages.country.by_age.bands import Band, bands_of, gaps_in, in_words
from models.ages.country.by_age.entries import Reader
from models.ages.country.by_age.labels import Label, age_label
from models.ages.country.by_age.layout import AgeFrame, age_frame, compact, is_worded_age
from models.ages.data.age_tables import MAX_CONTACT_BANDS, MONTHS, OLDEST
from models.ages.inputs.demography import people_at
from models.ages.inputs.parameters import AgesParameters
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.numerics.conventions import Array
from models.tables.cells import Cells, Row
from models.tables.frame import names_under
from models.tables.guesses import Guesses
from models.tables.headings import words_for
from models.tables.numbers import looks_numeric

_WAYS = {"rows": "A row is one person’s contacts", "columns": "A column is one person’s contacts"}
_USUAL_AGES = {8: (0, 5, 18, 30, 40, 50, 60, 70), 4: (0, 5, 20, 65), 3: (0, 5, 15)}
_CONTACTED = words_for("contacted")
_OLD_ENOUGH = 60


def read_contacts(
    cells: Cells, parameters: AgesParameters, guesses: Guesses
) -> tuple[dict[str, Any], list[str]]:
    """The contacts, and warnings about them."""
    rows = _with_corner(compact(cells.rows))
    frame = None if "ages" in guesses.given else age_frame(rows, guesses, may_run_across=False)
    frame = frame or _labelled(rows, parameters, guesses)
    reader = Reader(frame, cells.separator, parameters.country, guesses)
    bands, matrix = _long(reader) or _square(reader)
    if len(bands) > MAX_CONTACT_BANDS + 1:
        raise InputError(f"The matrix has {len(bands)} bands; the limit is {MAX_CONTACT_BANDS}.")
    if gaps := [gap for gap in gaps_in(bands) if gap.low < bands[-1].low]:
        raise InputError(
            f"The matrix leaves out those {in_words(gaps)}; it needs every age from 0."
        )
    if bands[-1].end < OLDEST:
        told = reader.warnings if bands[-1].end < _OLD_ENOUGH else guesses.notes
        told.append(f"Everyone from {bands[-1].end:g} on has the last band’s contacts.")
    kept = sum(band.low < OLDEST for band in bands)
    ages = [band.low for band in bands[:kept]]
    matrix = _right_way_round(matrix[:kept, :kept], ages, parameters, reader)
    return {"ages": ages, "matrix": matrix.tolist()}, reader.warnings


def _with_corner(rows: list[Row]) -> list[Row]:
    """R writes no heading for the column of row names."""
    first, *rest = rows
    is_short = first.cells[0] and not first.cells[-1] and all(row.cells[-1] for row in rest)
    is_worded = not any(map(looks_numeric, first.cells)) or (
        rest and is_worded_age(rest[0].cells[0])
    )
    if is_short and is_worded and len(rest) == len(first.cells) - 1:
        return [Row(first.line, ["", *first.cells[:-1]]), *rest]
    return rows


def _labelled(rows: list[Row], parameters: AgesParameters, guesses: Guesses) -> AgeFrame:
    """A square of numbers, with its ages from its heading or from the user."""
    body = [row for row in rows if sum(map(looks_numeric, row.cells)) > len(row.cells) / 2 - 0.5]
    above = [row for row in rows if body and row.line < body[0].line][-1:]
    width = len(rows[0].cells)
    if body and (
        len(body) == width + 1 or (len(body) == width and _are_bounds(body[0].cells[1:], body))
    ):
        above, body = body[:1], body[1:]
    size = len(body)
    if not size or width - size not in (0, 1):
        raise InputError(
            f"No ages were found, and the numbers are {size} rows by {width} columns. A contact "
            "matrix is square."
        )
    heading = above[0].cells[-size:] if above else []
    numbers = [re.sub(r"^[A-Za-z]", "", text) for text in heading]
    is_counting = numbers in ([str(k + first) for k in range(size)] for first in (0, 1))
    ages = heading if heading and all(map(age_label, heading)) and not is_counting else []
    if not ages or "ages" in guesses.given:
        ages = _asked_ages(size, parameters, guesses)
    names, aliases = names_under([""] * (size + 1), ["Age", *ages])
    labelled = [
        Row(row.line, [age, *row.cells[-size:]]) for age, row in zip(ages, body, strict=True)
    ]
    return AgeFrame(names, aliases, labelled, 0)


def _are_bounds(heading: list[str], body: list[Row]) -> bool:
    """Whether the first row only repeats the first column."""
    return len(heading) > 1 and heading == [row.cells[0] for row in body[1:]]


def _asked_ages(size: int, parameters: AgesParameters, guesses: Guesses) -> list[str]:
    usual: tuple[float, ...] = _USUAL_AGES.get(size, ())
    if parameters.contacts and len(parameters.contacts.ages) == size:
        usual = parameters.contacts.ages
    elif size > 8 and size <= MAX_CONTACT_BANDS:
        usual = tuple(range(0, OLDEST, 10 if size <= 10 else 5 if size <= 20 else 1))[:size]
    doubt = f"The matrix has no ages. At what age does each of its {size} bands start?"
    likely = ",".join(f"{age:g}" for age in usual)
    answer = guesses.typed("ages", "The bands start at", likely, doubt, "0,5,15")
    ages = [age for age in re.split(r"[,;\s]+", answer.strip("[]() ")) if age]
    lows = [label.low for age in ages if (label := age_label(age))]
    if len(ages) != size or len(lows) != size or lows[0] or lows != sorted(set(lows)):
        raise InputError(
            f"ages: {shown(answer)} is not allowed; list {size} rising ages in years, from 0."
        )
    return [*ages[:-1], f"{lows[-1]:g}+"]


def _long(reader: Reader) -> tuple[list[Band], Array] | None:
    """A row for each pair of bands."""
    frame = reader.frame
    own = {row.cells[frame.ages] for row in frame.rows if frame.label(row.cells[frame.ages])}
    others = (c for c in range(len(frame.names)) if c != frame.ages)
    second = next(
        (c for c in others if len(own) > 1 and own <= {r.cells[c] for r in frame.rows}), None
    )
    if second is None or len(frame.rows) < len(own) ** 2 / 2 + 1:
        return None
    columns = [c for c in reader.numeric if c != second]
    if not columns:
        raise InputError("The table has two columns of ages, and none of contacts.")
    reader.numeric, reader.mapping.roles[second] = columns, "age"
    entries = reader.entries(adds_sexes=False, also=second)
    named = [c for c in columns if re.search(r"contact|mean|value|rate", reader.words[c])]
    column = reader.chosen_column(columns, (named or columns)[0], "the contacts")
    met = reader.bands_in(second, [entry.row for entry in entries])
    entries = [entry for entry in entries if entry.row.cells[second] in met]
    bands = sorted({entry.band for entry in entries} | set(met.values()))
    matrix = np.full((len(bands), len(bands)), np.nan)
    values = reader.values([entry.row for entry in entries], [column], are_counts=False)
    for entry, (value,) in zip(entries, values, strict=True):
        matrix[bands.index(entry.band), bands.index(met[entry.row.cells[second]])] = value
    for row, place in np.argwhere(np.isnan(matrix))[:1].tolist():
        raise InputError(
            f"No row has the contacts of those {bands[row].words} with those {bands[place].words}."
        )
    is_first_met, is_second_met = (_CONTACTED.search(reader.words[c]) for c in (frame.ages, second))
    return bands, matrix.T if is_first_met and not is_second_met else matrix


def _square(reader: Reader) -> tuple[list[Band], Array]:
    frame, entries = reader.frame, reader.entries(adds_sexes=False)
    bands = [entry.band for entry in entries]
    columns = [c for c in reader.numeric if not labels.TOTAL.fullmatch(reader.words[c])]
    headed: dict[int, Label] = {}
    for column in columns:
        texts = (frame.names[column], *sorted(frame.aliases[column] - {str(column + 1)}))
        if label := next(filter(None, map(age_label, filter(is_worded_age, texts))), None):
            headed[column] = label
    if len(columns) != len(bands):
        raise InputError(
            f"There are {len(bands)} age bands but {len(columns)} columns of numbers. A contact "
            "matrix has a column for every band."
        )
    if len(headed) == len(columns) and all(label.ends for label in headed.values()):
        across = bands_of({str(c): label for c, label in headed.items()}, [], False)
        if list(across.values()) != bands:
            raise InputError("The ages across the matrix are not the same as those down it.")
        columns = [int(column) for column in across]
    else:  # The columns are then in the order in which the rows were written.
        lines = sorted(entry.row.line for entry in entries)
        columns = [columns[lines.index(entry.row.line)] for entry in entries]
    reader.mapping.fill("value", columns)
    return bands, np.array(reader.values([entry.row for entry in entries], columns, False))


def _imbalance(matrix: Array, people: Array) -> float:
    """How far from reciprocal it is: 0 if each pair of bands has as many contacts both ways."""
    meetings = matrix * people[:, None]
    return float(abs(meetings - meetings.T).sum() / (2 * meetings.sum() or 1))


def _right_way_round(matrix: Array, ages: list[float], p: AgesParameters, reader: Reader) -> Array:
    starts = [round(MONTHS * age) for age in ages]
    people = np.add.reduceat(people_at(p.pyramids, p.start_year), starts)
    written, turned = _imbalance(matrix, people), _imbalance(matrix.T, people)
    if turned < 0.8 * written - 0.01:
        doubt = (
            "The matrix looks turned round: on this population, contacts between two ages balance "
            "better if each column is a participant. Which are the participants?"
        )
        way = reader.guesses.ask("participants", "Which way round", _WAYS, "columns", doubt)
    else:
        way = reader.guesses.settle("participants", "Which way round", _WAYS, "rows")
    if (turned if way == "columns" else written) > 0.25:
        reader.warnings.append(
            "Contacts between two ages are far from balanced on this population. The model "
            "averages the two directions."
        )
    return matrix.T if way == "columns" else matrix

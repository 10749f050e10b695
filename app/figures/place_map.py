"""A `PlaceMap` as colours for its outlines, and a page of its table."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from app.display.formatting import cell
from app.display.panels import MapOutlines
from models.family.exhibits import Cell, Column, PlaceMap, Sheet
from models.numerics.conventions import Array
from models.tables.cells import MAX_UPLOAD_BYTES
from models.tables.name_matching import words_of
from models.words.messages import listed

OUTLINES_WANTED = "data-outlines"
"""The outlines are heavy, so the page asks for them once and keeps them."""
_NEED = ("#fdf3dc", "#f9d99b", "#f3ac68", "#e07a4f", "#bd4a3c")
_GAIN = ("#eef5fb", "#c9dff0", "#93c1e2", "#569dcd", "#2475b0")
_PAGE_ROWS, _MOST_MISMATCHES, _MOST_SPARE = 15, 20, 200


def _classes(values: Array, targeted: Sequence[int]) -> tuple[Array, list[int]]:
    """Each colour's lowest value and its place in the ramp. It has as many values as the next."""
    notable = values[values >= min(values[[*targeted]], default=math.inf)]
    if 0 < len(notable) < len(values) / 2:
        # The few that a campaign went to take the dark colours, and the rest share the palest.
        starts = _quantiles(notable, len(_GAIN) - 2)
        return np.append(values.min(), starts), [0, *range(len(_GAIN) - len(starts), len(_GAIN))]
    starts = _quantiles(values, len(_NEED))
    return starts, np.linspace(0, len(_NEED) - 1, len(starts)).round().astype(int).tolist()


def _quantiles(values: Array, count: int) -> Array:
    return np.unique(np.quantile(np.unique(values), np.arange(count) / count, method="higher"))


def map_figure(
    exhibit: PlaceMap, ground: MapOutlines, options: Mapping[str, str]
) -> dict[str, Any]:
    column, given = exhibit.columns[exhibit.coloured]
    values = np.asarray(given, float)
    going, ramp = exhibit.destination, _NEED if column.display == "percent" else _GAIN
    starts, shades = _classes(values, going.chosen if going and ramp is _GAIN else ())
    classes = np.searchsorted(starts, values, "right") - 1

    def text(value: float) -> str:
        return cell(float(value), column.display, column.digits)

    def span(own: Any) -> str:
        return " to ".join(dict.fromkeys([text(own.min()), text(own.max())]))

    legend = [
        {
            "name": span(values[classes == k]),
            "colour": ramp[~shade if exhibit.is_low_first else shade],
        }
        for k, shade in enumerate(shades)
    ]
    left = [mismatch.place for mismatch in ground.unmatched]
    return {
        "label": column.label,
        "legend": legend,
        "names": exhibit.names,
        "classes": classes.tolist(),
        "texts": [text(value) for value in values] if ground.outlines else [],
        "chosen": going.chosen if going else [],
        "unsteady": going.unsteady if going else [],
        "destination": going
        and {"names": going.names_path, "share": going.share_path, "options": going.options},
        "ground": ground.key,
        "size": ground.size,
        "outlines": ground.outlines if OUTLINES_WANTED in options else None,
        "said": ground.said,
        "missing": f"Not on the map: {listed(left)}." if left else "",
        "unmatched": ground.unmatched[:_MOST_MISMATCHES],
        "spare": ground.spare[:_MOST_SPARE] if left else [],
        "problem": ground.problem,
        "limit": MAX_UPLOAD_BYTES,
    }


def ranked_page(exhibit: PlaceMap, options: Mapping[str, str]) -> tuple[Sheet, dict[str, Any]]:
    """The rows that the search and the page leave, and where they stand among the rest."""
    values = np.array([given for _, given in exhibit.columns], float)
    order = np.argsort(
        values[exhibit.coloured] * (1 if exhibit.is_low_first else -1), kind="stable"
    )
    sought, names = "".join(words_of(options.get("place-search", ""))), exhibit.names
    found = [
        (k, p)
        for k, p in enumerate(order.tolist(), 1)
        if not sought or sought in "".join(words_of(names[p]))
    ]
    pages = [str(page) for page in range(math.ceil(len(found) / _PAGE_ROWS))]
    page = int(asked) if (asked := options.get("place-page", "")) in pages else 0
    first = page * _PAGE_ROWS
    shown = found[first : first + _PAGE_ROWS]
    unsteady = set(exhibit.destination.unsteady if exhibit.destination else ())
    rows: list[list[Cell]] = [
        [f"{rank}. {names[place]}{' ±' * (place in unsteady)}", *values[:, place].tolist()]
        for rank, place in shown
    ]
    columns = [Column("Place"), *(column for column, _ in exhibit.columns)]
    extent = f"Places {first + 1:,} to {first + len(shown):,} of {len(found):,}"
    return Sheet(exhibit.key, exhibit.title, "", columns, rows), {
        "rowPlaces": [place for _, place in shown],
        "page": page,
        "pages": len(pages),
        "extent": extent if found else "No place has that in its name",
    }

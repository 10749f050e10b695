"""What places are drawn on: the user's boundaries, or else the centres that the family knows."""

import json
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256

import numpy as np

from app.display.panels import MapOutlines, Mismatch
from app.figures.outlines import dot_paths, shape_paths
from app.views.screen import Screen
from models.family.exhibits import PlaceMap
from models.inputs.problems import InputError
from models.inputs.wording import shown
from models.tables.boundaries import Shape, read_boundaries
from models.tables.name_matching import Matches, bare_name, match_names
from models.words.messages import listed

_KINDS = "GeoJSON, TopoJSON or a zipped shapefile"
_EXPIRED = "The server no longer has your boundaries. Choose the file again."
_LONGEST_NAME, _WIDER = 120, 10


def ground_of(screen: Screen, exhibit: PlaceMap) -> MapOutlines:
    """Its options start with "data-", which keeps them out of links."""
    names, settled = exhibit.names, screen.options.get("data-settled", "")

    # Remembered by the upload's secret, so that a slider's move does not fetch the file.
    def from_upload(token: str, names: Sequence[str], settled: str) -> MapOutlines:
        if (content := screen.fetch(token)) is None:
            raise InputError(_EXPIRED)  # Not to be remembered, since the page will send it again.
        try:
            return on_boundaries(read_boundaries(content), names, settled)
        except InputError as error:
            return MapOutlines(problem=str(error))

    own = MapOutlines()
    if token := screen.options.get("data-boundaries", "")[:64]:
        try:
            [own] = screen.mapper(from_upload, [(token, names, settled)])
        except InputError as error:
            own = MapOutlines(problem=str(error))
    if own.outlines:
        return own
    [centres] = screen.mapper(on_centres, [(exhibit.centres, names, settled)])
    return replace(centres, problem=own.problem)


def on_centres(
    centres: Mapping[str, tuple[float, float]], names: Sequence[str], settled: str
) -> MapOutlines:
    labels = [label for label, centre in centres.items() if np.isfinite(centre).all()]
    matches = _matched(names, labels, settled)
    if len(matches.pairs) < 2:
        return MapOutlines(said=f"For a map, add their boundaries as {_KINDS}.")
    paths, size = dot_paths(np.array([centres[labels[k]] for k in matches.pairs.values()]))
    said = f"Places are drawn at their centres. Their shapes can come from {_KINDS}."
    return _ground(names, labels, matches, list(zip(matches.pairs, paths, strict=True)), size, said)


def on_boundaries(
    layers: Mapping[str, list[Shape]], names: Sequence[str], settled: str
) -> MapOutlines:
    layer, field = _best_names(layers, names)
    shapes: dict[str, list[Shape]] = defaultdict(list)
    for count, shape in enumerate(layers[layer], 1):
        label = shape.properties.get(field, "")[:_LONGEST_NAME]
        shapes[label or f"Unnamed shape {count}"].append(shape)
    labels = list(shapes)
    matches = _matched(names, labels, settled)
    places = {label: place for place, label in matches.pairs.items()}
    # A file of a far wider area should not leave the places small.
    drawn = sorted(places) if len(labels) > _WIDER * len(names) else range(len(labels))
    rings = {k: [ring for shape in shapes[labels[k]] for ring in shape.rings] for k in drawn}
    # The largest first, so that none hides a place that lies within it.
    order = sorted(rings, key=lambda k: -np.ptp(np.concatenate(rings[k]), axis=0).prod())
    paths, size = shape_paths([rings[k] for k in order])
    said = f"{len(places):,} of {len(names):,} places match the boundaries’ {shown(field)}"
    said += f", in the layer {shown(layer)}." if len(layers) > 1 else "."
    if shared := [shown(labels[k]) for k in sorted(places) if len(shapes[labels[k]]) > 1]:
        said += f" Shapes that share a name are drawn as one place: {listed(shared)}."
    outlines = [(places.get(k), path) for k, path in zip(order, paths, strict=True)]
    return _ground(names, labels, matches, outlines, size, said)


def _best_names(layers: Mapping[str, list[Shape]], names: Sequence[str]) -> tuple[str, str]:
    """The layer and property that name the most places, with the fewest shapes."""
    wanted = set(map(bare_name, names))
    texts = {text for shapes in layers.values() for s in shapes for text in s.properties.values()}
    bare = {text: bare_name(text[:_LONGEST_NAME]) for text in texts}
    found = {
        (layer, field, bare[text])
        for layer, shapes in layers.items()
        for shape in shapes
        for field, text in shape.properties.items()
        if bare[text] in wanted
    }
    if not (counts := Counter((layer, field) for layer, field, _ in found)):
        raise InputError(
            f"No shape in the boundaries has the name of a place, such as {shown(names[0])}. "
            "They may be of another level or country."
        )
    return min(counts, key=lambda pair: (-counts[pair], len(layers[pair[0]]), pair))


def _matched(names: Sequence[str], labels: Sequence[str], settled: str) -> Matches:
    """`settled` is JSON, from places to the names that the user chose for them."""
    positions, known = {label: k for k, label in enumerate(labels)}, {}
    with suppress(ValueError, TypeError, AttributeError, RecursionError):
        chosen = json.loads(settled)
        for place, name in enumerate(names):
            if chosen.get(name) in positions:
                known[place] = positions.pop(chosen[name])
    return match_names(names, labels, known)


def _ground(
    names: Sequence[str],
    labels: Sequence[str],
    matches: Matches,
    outlines: Sequence[tuple[int | None, str]],
    size: tuple[int, int],
    said: str,
) -> MapOutlines:
    unmatched = [Mismatch(names[place], near) for place, near in matches.unmatched.items()]
    key = sha256(repr(outlines).encode()).hexdigest()[:16]
    return MapOutlines(
        key, size, outlines, said, unmatched, sorted(labels[k] for k in matches.unused)
    )

"""The shapes in a GeoJSON file, a TopoJSON file or a zipped shapefile, within bounds of size."""

import io
import json
import re
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import PurePosixPath
from typing import Any, NamedTuple

import numpy as np
import shapefile

from models.inputs.problems import InputError
from models.numerics.conventions import Array

_MOST_UNPACKED, _MOST_POINTS, _MOST_SHAPES, _MOST_RINGS = 60 * 2**20, 3_000_000, 30_000, 200_000
_BOUNDED = {zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED}
_WEB_MERCATOR = re.compile(
    r"\b(3857|900913|102100)\b|Mercator_Auxiliary|Pseudo.Mercator|Web.Mercator"
)
_EARTH_METRES = 6_378_137
_SIMPLIFY = "Simplify the shapes, or keep only the level that you need."
_TOO_DETAILED = (
    f"The boundaries are too large; the limits are {_MOST_SHAPES:,} shapes, {_MOST_RINGS:,} "
    f"outlines and {_MOST_POINTS:,} points. {_SIMPLIFY}"
)
_NOT_BOUNDARIES = (
    "The file holds no boundaries, or is damaged. Give GeoJSON, TopoJSON, or a zip that holds a "
    "shapefile's .shp and .dbf."
)
_DAMAGE = (
    *(ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RuntimeError, EOFError),
    *(MemoryError, struct.error, zlib.error, zipfile.BadZipFile, shapefile.ShapefileException),
)


class Shape(NamedTuple):
    properties: Mapping[str, str]
    rings: list[Array]
    """Each is [point, longitude and latitude]."""


_Found = Iterator[tuple[str, Mapping[str, Any] | None, Iterator[Any]]]
"""Each shape's layer, properties and rings."""


def read_boundaries(content: bytes) -> dict[str, list[Shape]]:
    """By layer."""
    try:
        layers = _collected(_zipped(content) if content.startswith(b"PK") else _in_json(content))
    except InputError:
        raise
    except _DAMAGE:
        raise InputError(_NOT_BOUNDARIES) from None
    if not layers:
        raise InputError(
            "The file has no areas in it. Boundaries are polygons, not points or lines."
        )
    return layers


def _collected(found: _Found) -> dict[str, list[Shape]]:
    layers: dict[str, list[Shape]] = {}
    points = outlines = 0
    for count, (layer, properties, given) in enumerate(found, 1):
        rings = []
        for ring in given:
            points, outlines = points + len(ring), outlines + 1
            if points > _MOST_POINTS or outlines > _MOST_RINGS:
                raise InputError(_TOO_DETAILED)
            if len(ring) > 2:
                rings.append(_in_degrees(ring))
        if count > _MOST_SHAPES:
            raise InputError(_TOO_DETAILED)
        if rings:
            named = (properties or {}).items()
            texts = {
                key: str(value).strip() for key, value in named if isinstance(value, str | int)
            }
            layers.setdefault(layer, []).append(Shape(texts, rings))
    return layers


def _in_degrees(ring: Any) -> Array:
    points = np.asarray(ring, float)[:, [0, 1]]
    if points.ndim != 2 or not np.isfinite(points).all():
        raise InputError(_NOT_BOUNDARIES)
    if (np.abs(points) > (360.1, 90.1)).any():
        raise InputError(
            "The boundaries are in another projection, since their coordinates are not longitude "
            "and latitude. Save them as WGS 84 (EPSG:4326)."
        )
    return points


def _in_json(content: bytes) -> _Found:
    document = json.loads(content)
    if document["type"] == "Topology":
        yield from _in_topology(document)
        return
    system = json.dumps(document.get("crs"))
    for feature in [document] if document["type"] == "Feature" else document["features"]:
        yield (
            "",
            _properties(feature),
            _unprojected(_rings(feature["geometry"], "coordinates"), system),
        )


def _unprojected(rings: Iterator[Any], system: str) -> Iterator[Any]:
    for ring in rings:
        if len(ring) and _WEB_MERCATOR.search(system):
            x, y = np.asarray(ring, float)[:, :2].T / _EARTH_METRES
            yield np.degrees([x, np.arctan(np.sinh(y.clip(-20, 20)))]).T
        else:
            yield ring


def _properties(feature: Mapping[str, Any]) -> dict[str, Any]:
    return {**(feature.get("properties") or {})} | (
        {"id": feature["id"]} if "id" in feature else {}
    )


def _rings(geometry: Any, key: str) -> Iterator[Any]:
    match geometry:
        case {"type": "Polygon"}:
            yield from geometry[key]
        case {"type": "MultiPolygon"}:
            yield from (ring for polygon in geometry[key] for ring in polygon)
        case {"type": "GeometryCollection"}:
            yield from (ring for part in geometry["geometries"] for ring in _rings(part, key))


def _in_topology(topology: Mapping[str, Any]) -> _Found:
    if len(topology["arcs"]) > _MOST_RINGS:
        raise InputError(_TOO_DETAILED)
    arcs = [np.array(arc, float)[:, :2] for arc in topology["arcs"]]
    if transform := topology.get("transform"):
        arcs = [arc.cumsum(axis=0) * transform["scale"] + transform["translate"] for arc in arcs]

    def joined(ring: list[int]) -> Array:
        parts = [arcs[arc] if arc >= 0 else arcs[~arc][::-1] for arc in ring]
        # A small file may name one long arc many times.
        if sum(map(len, parts)) > _MOST_POINTS:
            raise InputError(_TOO_DETAILED)
        return np.concatenate(parts or [np.empty((0, 2))])

    for layer, collection in topology["objects"].items():
        for geometry in collection.get("geometries", [collection]):
            yield layer, _properties(geometry), map(joined, _rings(geometry, "arcs"))


def _zipped(content: bytes) -> _Found:
    archive = zipfile.ZipFile(io.BytesIO(content))
    members = {m.filename.lower(): m for m in archive.infolist() if "__MACOSX" not in m.filename}
    stems = [name[:-4] for name in members if name.endswith(".shp")]
    pairs = [(members[f"{stem}.shp"], members[f"{stem}.dbf"]) for stem in stems]
    wanted = [member for pair in pairs for member in pair]
    # Other methods cannot be stopped at a size.
    if not pairs or {m.compress_type for m in wanted} - _BOUNDED:
        raise InputError(_NOT_BOUNDARIES)
    if sum(member.file_size for member in wanted) > _MOST_UNPACKED:
        raise InputError(f"The zip unpacks to more than {_MOST_UNPACKED // 2**20} MB. {_SIMPLIFY}")
    for stem, pair in zip(stems, pairs, strict=True):
        shp, dbf = (io.BytesIO(archive.open(member).read(member.file_size)) for member in pair)
        page, system = (
            archive.open(own).read(2000).decode("latin-1").strip()
            if (own := members.get(f"{stem}.{end}")) and own.compress_type in _BOUNDED
            else ""
            for end in ("cpg", "prj")
        )
        # Latin-1 keeps every byte, so that each text can be tried as UTF-8.
        reader = shapefile.Reader(shp=shp, dbf=dbf, encoding="latin-1")
        # A deleted record is skipped, and its shape is not.
        records = {record.oid: record for record in reader.iterRecords() if record}
        for place, shape in enumerate(reader.iterShapes()):
            if shape and place in records and shape.shapeTypeName.startswith("POLYGON"):
                rings = np.split(np.array(shape.points), list(shape.parts)[1:])
                properties = {k: _decoded(v, page) for k, v in records[place].as_dict().items()}
                yield (
                    PurePosixPath(pair[0].filename).stem,
                    properties,
                    _unprojected(iter(rings), system),
                )


def _decoded(value: object, page: str) -> object:
    """`page` is the .cpg's word for its encoding, such as UTF-8, 1250 or ANSI 1251."""
    named = re.sub(
        r"^8859-?", "iso8859-", re.sub(r"^(ansi |oem )?(?=\d{3,4}$)", "cp", page.lower())
    )
    for encoding in ("utf-8", named) if isinstance(value, str) else ():
        with suppress(UnicodeError, LookupError):
            return str(value).encode("latin-1").decode(encoding)
    return value

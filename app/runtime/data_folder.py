"""The folder of files that a server offers to everyone. It is read once, at the start."""

import logging
from collections.abc import Callable, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from models.family.history import HasHistory, NamedFile, WorldFile
from models.inputs.document import Scenario
from models.inputs.files import read_file
from models.inputs.problems import InputError
from models.numerics.workers import CallRunner
from models.registry import FAMILIES
from models.tables.boundaries import read_boundaries
from models.tables.cells import MAX_UPLOAD_BYTES, TOO_LARGE, read_sheets

T = TypeVar("T")

_log = logging.getLogger(__name__)
_BOUNDARIES = (".geojson", ".topojson", ".json", ".zip")
_NO_COUNTRY = (
    "It is not a table of many countries, and neither its name nor its folder’s has a country’s "
    "name or three-letter code."
)


class _Offer(NamedTuple):
    country: str
    kind: str
    file: NamedFile


class DataFolder:
    def __init__(self, folder: Path | None = None) -> None:
        self.world_files: list[NamedFile] = []
        self.about_world_files: list[WorldFile] = []
        self._offers: dict[str, _Offer] = {}
        self._results: dict[Callable[..., Any], dict[tuple[Any, ...], Any]] = {}
        for path in sorted(folder.rglob("*")) if folder else ():
            assert folder
            within = path.relative_to(folder)
            if path.is_file() and not any(part.startswith(".") for part in within.parts):
                try:
                    self._take(NamedFile(path.name, read_file(path, MAX_UPLOAD_BYTES)), within)
                except InputError as error:
                    _log.warning("%s in the data folder is not offered. %s", within, error)

    def offered_to(self, scenario: Scenario[Any, Any]) -> dict[str, list[Any]]:
        """By kind: `world`, `places` and `boundaries`."""
        if not isinstance(family := FAMILIES[scenario.model], HasHistory):
            return {}
        offered: dict[str, list[Any]] = {"world": [a._asdict() for a in self.about_world_files]}
        for key, offer in self._offers.items():
            if offer.country == family.country_of(scenario):
                offered.setdefault(offer.kind, []).append({"name": offer.file.name, "key": key})
        return offered

    def content(self, key: str) -> bytes | None:
        return self._offers[key].file.content if key in self._offers else None

    def sparing(self, mapper: CallRunner) -> CallRunner:
        """The mapper, spared what was worked out at the start."""

        def spared(function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> list[T]:
            if not (known := self._results.get(function)):
                return mapper(function, calls)
            fresh = iter(mapper(function, [call for call in calls if call not in known]))
            return [known[call] if call in known else next(fresh) for call in calls]

        return spared

    def _recording(self, function: Callable[..., T], calls: Sequence[tuple[Any, ...]]) -> list[T]:
        results = [function(*call) for call in calls]
        self._results.setdefault(function, {}).update(zip(calls, results, strict=True))
        return results

    def _take(self, file: NamedFile, within: Path) -> None:
        family = next(family for family in FAMILIES.values() if isinstance(family, HasHistory))
        if len(file.content) > MAX_UPLOAD_BYTES:
            raise InputError(TOO_LARGE)
        is_map = within.suffix.lower() in _BOUNDARIES
        if not is_map and (about := family.world_file(file, self._recording)):
            self.world_files.append(file)
            self.about_world_files.append(about)
            return
        (read_boundaries if is_map else read_sheets)(file.content)
        names = [within.stem, *reversed(within.parts[:-1])]
        if not (country := next(filter(None, map(family.country_in, names)), None)):
            raise InputError(_NO_COUNTRY)
        key = sha256(str(within).encode(errors="replace")).hexdigest()[:16]
        self._offers[key] = _Offer(country, "boundaries" if is_map else "places", file)

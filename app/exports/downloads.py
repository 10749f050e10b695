"""The files that a page offers."""

import codecs
import json
from collections.abc import Callable
from typing import NamedTuple

from app.exports.tables import Rows, as_csv, series_rows, sheet_rows
from app.views.screen import Screen
from app.views.summary import summary_sheet
from models.document import MAX_SCENARIO_BYTES


class Download(NamedTuple):
    ending: str
    content: Callable[[Screen], bytes]


def _scenario_file(screen: Screen) -> bytes:
    document = screen.scenario.document()
    readable = (json.dumps(document, indent=2, ensure_ascii=False) + "\n").encode()
    if len(readable) <= MAX_SCENARIO_BYTES:
        return readable
    return json.dumps(document, separators=(",", ":"), ensure_ascii=False).encode()


def _csv_file(rows: Rows) -> bytes:
    # Without the mark, Excel reads UTF-8 as the local code page.
    return codecs.BOM_UTF8 + as_csv(rows).encode()


DOWNLOADS = {
    "scenario": Download("scenario.json", _scenario_file),
    "table": Download("table.csv", lambda s: _csv_file(sheet_rows(summary_sheet(s.comparison)))),
    "series": Download("series.csv", lambda s: _csv_file(series_rows(s.comparison))),
}

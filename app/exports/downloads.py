"""The files that a page offers."""

import codecs
import unicodedata
from collections.abc import Callable
from typing import NamedTuple

from app.exports.description import describe_campaign
from app.exports.report import report
from app.exports.tables import Rows, as_csv, series_rows, sheet_rows
from app.exports.word import word_report
from app.exports.workbook import workbook
from app.figures.numbers import chart_numbers
from app.views import views_of
from app.views.chance import chances_so_far
from app.views.chance.tables import file_sheet
from app.views.economics.forms import with_prices
from app.views.screen import Screen
from app.views.summary import summary_sheet
from models.family.exhibits import Calendar, Plot
from models.fitting.example import example_file
from models.inputs.problems import InputError

_LONGEST_STEM = 50  # Of up to four bytes a letter, where a file's name may have 255.


class Download(NamedTuple):
    ending: str
    content: Callable[[Screen], bytes]


def file_stem(screen: Screen) -> str:
    """The title's letters and digits, in any script, which every system allows in a name."""
    title = screen.scenario.title.lower()
    words = "".join(c if unicodedata.category(c)[0] in "LMN" else " " for c in title).split()
    return "-".join(words)[:_LONGEST_STEM].rstrip("-") or f"vaxboard-{screen.family.key}"


def _csv_file(rows: Rows) -> bytes:
    # Without the mark, Excel reads UTF-8 as the local code page.
    return codecs.BOM_UTF8 + as_csv(rows).encode()


def _priced(screen: Screen) -> Screen:
    """With the prices that the Economics view shows, where it or a price's range calls for them."""
    scenario = screen.scenario
    ranges = scenario.uncertainty.inputs if scenario.uncertainty else ()
    has_price_range = any(uncertain.path.startswith("economics.") for uncertain in ranges)
    if scenario.economics or not (has_price_range or screen.view == "economics"):
        return screen
    if not screen.counts_people:
        return screen
    return with_prices(screen)


def _chart_file(screen: Screen) -> bytes:
    for panel in views_of(screen.family)[screen.view].panels(screen):
        chart = panel.exhibit
        if isinstance(chart, Plot | Calendar) and chart.key == screen.options.get("numbers"):
            return _csv_file(sheet_rows(chart_numbers(chart)))
    raise InputError("That chart is no longer in this view.")


def _chances_file(screen: Screen) -> bytes:
    return _csv_file(sheet_rows(file_sheet(screen.comparison, chances_so_far(screen))))


DOWNLOADS = {
    "chances": Download("chances.csv", _chances_file),
    "numbers": Download("chart.csv", _chart_file),
    "example": Download("simulated-cases.csv", lambda screen: example_file()),
    "report": Download("report.html", lambda screen: report(_priced(screen))),
    "word": Download("report.docx", lambda screen: word_report(_priced(screen))),
    "plan": Download("campaign.docx", lambda s: word_report(_priced(s), describe_campaign)),
    "workbook": Download("results.xlsx", lambda screen: workbook(_priced(screen))),
    "table": Download("table.csv", lambda s: _csv_file(sheet_rows(summary_sheet(s.comparison)))),
    "series": Download("series.csv", lambda s: _csv_file(series_rows(s.from_today, s.means))),
}

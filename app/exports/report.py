"""A report: one HTML file that opens offline and prints on A4."""

import json
from datetime import date
from importlib.metadata import version
from itertools import groupby

from jinja2 import Environment, PackageLoader
from markdown_it import MarkdownIt

from app.display.addresses import plotly_script
from app.display.palette import looks_by_owner
from app.display.panels import Form, Verdict
from app.exports.inputs import inputs_of
from app.figures.panels import render_all
from app.views.compare import compare_view
from app.views.economics import economics_view
from app.views.screen import Screen
from models import links
from models.family.exhibits import Prose

_TEMPLATES = Environment(
    loader=PackageLoader("app.exports"), autoescape=True, trim_blocks=True, lstrip_blocks=True
)
_SIMPLE = (
    "The model is a simple one, as its assumptions show. It compares options; it is not a forecast."
)
_NOT_RUN = "The scenario gives ranges for some inputs, but their draws had not been run."


def report(screen: Screen) -> bytes:
    scenario = screen.scenario
    panels = [*(economics_view(screen) if scenario.economics else ()), *compare_view(screen)]
    verdicts = [panel.exhibit for panel in panels if isinstance(panel.exhibit, Verdict)]
    caveats = [*dict.fromkeys(note for verdict in verdicts for note in verdict.notes), _SIMPLE]
    caveats[:0] = filter(None, [scenario.notes])
    if not any(verdict.key == "certainty" for verdict in verdicts):
        has_ranges = scenario.uncertainty and scenario.uncertainty.inputs
        caveats.append(_NOT_RUN if has_ranges else "Every input is taken as exactly known.")
    shown = [panel for panel in panels if not isinstance(panel.exhibit, Verdict | Form)]
    rendered = render_all(shown, looks_by_owner(scenario), screen.options)
    charts = [panel for panel in rendered if panel["type"] == "chart"]
    texts = screen.family.exhibits("model", screen.comparison)
    page = _TEMPLATES.get_template("report.html").render(
        family=screen.family,
        title=scenario.title,
        entries=screen.comparison.entries,
        verdicts=verdicts,
        caveats=caveats,
        charts=charts,
        figures=[chart["figure"] for chart in charts],
        tables=[panel for panel in rendered if panel["type"] == "table"],
        groups=[(name, list(rows)) for name, rows in groupby(inputs_of(screen), lambda i: i.group)],
        texts=[
            (t.title, MarkdownIt().render(t.markdown))
            for t in texts
            if isinstance(t, Prose) and t.key != "equations"
        ],
        scenario=json.dumps(scenario.document(), ensure_ascii=False),
        link=f"/{scenario.model}#s={links.encode(scenario)}",
        version=version("vaxboard"),
        today=date.today(),
        plotly=plotly_script().decode(),
    )
    return page.encode()

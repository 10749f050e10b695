"""A report: one HTML file that opens offline and prints on A4."""

import json

from jinja2 import Environment, PackageLoader
from markdown_it import MarkdownIt

from app.display.addresses import plotly_script
from app.exports.description import describe
from app.views.screen import Screen
from models import links

_TEMPLATES = Environment(
    loader=PackageLoader("app.exports"), autoescape=True, trim_blocks=True, lstrip_blocks=True
)


def report(screen: Screen) -> bytes:
    described, scenario = describe(screen), screen.as_written
    charts = [b.content for b in (*described.first_page, *described.rest) if b.kind == "chart"]
    for place, chart in enumerate(charts):  # Keys are unique only within a view.
        chart["key"] += f"-{place}" * (chart["key"] in (c["key"] for c in charts[:place]))
    page = _TEMPLATES.get_template("report.html").render(
        described=described,
        figures={chart["key"]: chart["figure"] for chart in charts},
        markdown=MarkdownIt().render,
        scenario=json.dumps(scenario.document(), ensure_ascii=False),
        link=f"/{scenario.model}#s={links.encode(scenario)}",
        plotly=plotly_script().decode(),
    )
    return page.encode()

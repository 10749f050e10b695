"""A report: one HTML file that opens offline and prints on A4."""

import json
import re
from collections.abc import Callable
from datetime import date
from importlib.metadata import version
from itertools import groupby

from jinja2 import Environment, PackageLoader
from markdown_it import MarkdownIt

from app.display.addresses import plotly_script
from app.display.formatting import brief, rough_percent
from app.display.palette import looks_by_owner
from app.display.panels import Form, Panel, Verdict
from app.exports.first_page import first_page
from app.exports.inputs import inputs_of
from app.figures.panels import render_all
from app.views.chance import finished_chances
from app.views.compare import compare_view
from app.views.data import fit_over_data
from app.views.economics import economics_view
from app.views.economics.budget import Budgets
from app.views.places import map_for_report
from app.views.screen import Screen
from app.views.trust import status_in_full, with_trust
from models import links
from models.family.capabilities import HasTables
from models.family.exhibits import Prose
from models.inputs.fit_record import FitRecord

_TEMPLATES = Environment(
    loader=PackageLoader("app.exports"), autoescape=True, trim_blocks=True, lstrip_blocks=True
)
_FREE_OF_PRICES = ("certainty", "prevalence-band", "infections-band")


def report(screen: Screen) -> bytes:
    scenario = screen.scenario
    panels = [*compare_view(screen, is_in_full=True), *_economics(screen)]
    panels = with_trust([*panels, *screen.family_panels("history")], screen.comparison)
    answer, *others = (panel.exhibit for panel in panels if isinstance(panel.exhibit, Verdict))
    first = first_page(screen, answer)
    own = [Panel(e) for e in (first.options, first.budget, fit_over_data(screen)) if e]
    shown = [panel for panel in own + panels if not isinstance(panel.exhibit, Verdict | Form)]
    rendered = {p["key"]: p for p in render_all(shown, looks_by_owner(scenario), screen.options)}
    figures = {key: panel["figure"] for key, panel in rendered.items() if panel["type"] == "chart"}
    placed = {key: rendered.pop(key, None) for key in ("options", "first-budget", "fit")}
    # Apart from the rest, since keys are unique only within a view.
    by_chance = render_all(
        with_trust(finished_chances(screen), screen.comparison),
        looks_by_owner(scenario),
        screen.options,
    )
    figures |= {panel["key"]: panel["figure"] for panel in by_chance if panel["type"] == "chart"}
    is_own = isinstance(screen.family, HasTables)
    placed["epidemic"] = rendered.pop(next(iter(figures)) if is_own else "epidemic")
    inputs = (row for row in inputs_of(screen) if row.text)
    texts = screen.family.exhibits("model", screen.comparison)
    page = _TEMPLATES.get_template("report.html").render(
        family=screen.family,
        title=scenario.title,
        notes=scenario.notes,
        first=first,
        status=screen.comparison.check and " ".join(status_in_full(screen.comparison.check)),
        on_value=[found for found in others if found.key in ("recommendation", "certainty")],
        placed=placed,
        by_chance=by_chance,
        maps=map_for_report(screen),
        fit=scenario.fitted and _account(scenario.fitted),
        once=_first_mentions(),
        charts=[panel for panel in rendered.values() if panel["type"] == "chart"],
        figures=figures,
        tables=[panel for panel in rendered.values() if panel["type"] == "table"],
        groups=[(name, list(rows)) for name, rows in groupby(inputs, lambda row: row.group)],
        texts=[
            (t.title, MarkdownIt().render(t.markdown))
            for t in texts
            if isinstance(t, Prose) and t.key != "equations"
        ],
        scenario=json.dumps(screen.as_written.document(), ensure_ascii=False),
        link=f"/{scenario.model}#s={links.encode(screen.as_written)}",
        version=version("vaxboard"),
        today=date.today(),
        plotly=plotly_script().decode(),
    )
    return page.encode()


def _economics(screen: Screen) -> list[Panel]:
    """Without prices, only what needs none."""
    if screen.scenario.economics:
        return economics_view(screen)
    if not screen.counts_people:
        return []
    drawn = economics_view(screen) if screen.scenario.uncertainty else []
    return [
        Panel(Budgets(screen).plot(in_money=False)),
        *(panel for panel in drawn if panel.exhibit.key in _FREE_OF_PRICES),
    ]


def _account(record: FitRecord) -> str:
    reported = rough_percent(record.reporting_rate)
    rate = f"It takes {reported} of infections to be reported."
    if ends := record.reporting_interval:
        interval = " to ".join(map(rough_percent, ends))
        rate = f"It puts the infections that are reported at {reported} (95% interval {interval})."
    account = (
        f"The model was fitted to the cases reported each {record.period} from "
        f"{record.first_year} to {record.last_year}. {rate}"
    )
    if not (test := record.holdout):
        return f"{account} No years were held out to test it."
    return (
        f"{account} On later counts to {test.last_year}, which it was not shown, it is out by "
        f"{brief(test.model_mae)} cases a {record.period} on average, against "
        f"{brief(test.seasonal_mean_mae)} for the seasonal average."
    )


def _first_mentions() -> Callable[[str], str]:
    """A filter that drops the sentences which it has passed before."""
    said: set[str] = set()

    def once(text: str) -> str:
        sentences = dict.fromkeys(re.split(r"(?<=[.?]) (?=[A-Z“])", text))
        new = [sentence for sentence in sentences if sentence not in said]
        said.update(new)
        return " ".join(new)

    return once

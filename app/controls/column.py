"""The column of controls on a family's page."""

from typing import Any

from dash import html
from dash.development.base_component import Component

from app.controls.components import Field, ScenarioPicker, StrategyCards
from app.controls.revisions import own_tables, pickers
from app.controls.specs import field_specs, kind_spec, text_spec
from app.display.palette import BASELINE_LOOK, STRATEGY_LOOKS
from models.family.base import Family
from models.family.revisions import Revisable
from models.inputs.document import MAX_SCENARIO_BYTES

_SETTING_FIRST = ("population", "years", "start_year", "start_time", "run_in_years")


def control_column(family: Family[Any, Any]) -> Component:
    presets = [
        {"key": preset.key, "title": preset.title, "group": preset.group, "listed": preset.listed}
        for preset in family.presets
    ]
    disease = {f"parameters.{k}": spec for k, spec in field_specs(family.parameters_type).items()}
    cards = StrategyCards(
        kinds=[kind_spec(kind) for kind in family.strategy_types.values()],
        colours=[look._asdict() for look in STRATEGY_LOOKS],
        grey=BASELINE_LOOK._asdict(),
    )
    declared = family.scenario_type.model_fields
    words = {
        name: text_spec(declared[name].title, declared[name].description, "line")
        for name in ("title", "notes")
    }
    specs = field_specs(family.scenario_type)
    setting = {name: specs[name] for name in _SETTING_FIRST if name in specs} | specs
    sections: dict[str, list[Component]] = {
        "Strategies": [cards],
        "Setting": _fields(setting),
        "Disease": _fields(disease),
    }
    lists = []
    if isinstance(family, Revisable):
        lists, sections["Tables"] = [pickers(family)], [own_tables(family)]
    sections["Notes"] = _fields(words)
    label: dict[str, Any] = {"aria-label": "Scenario"}
    return html.Aside(
        [
            *lists,
            ScenarioPicker(presets=presets, limit=MAX_SCENARIO_BYTES, sections=list(sections)),
            *(_section(title, children) for title, children in sections.items()),
        ],
        className="controls",
        **label,
    )


def _section(title: str, children: list[Component]) -> Component:
    return html.Details([html.Summary(html.H2(title)), *children], open=True, className="section")


def _fields(specs: dict[str, dict[str, Any]]) -> list[Component]:
    basic: list[Component] = []
    advanced: list[Component] = []
    for path, spec in specs.items():
        (advanced if spec["advanced"] else basic).append(Field(path=path, spec=spec))
    more = html.Details([html.Summary("More settings"), *advanced], className="more")
    return [*basic, more] if advanced else basic

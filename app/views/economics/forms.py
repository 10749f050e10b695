"""Controls for prices and for ranges. They edit the scenario itself."""

import math
from dataclasses import replace

from app.controls.specs import field_specs, number_spec, text_spec
from app.display.formatting import field_value
from app.display.panels import Button, Control, FieldControl, Form, Menu, Panel, Toggle
from app.views.screen import Screen
from models.family.capabilities import Costly, CountsEveryDose, CountsPeople, Optimisable
from models.inputs.economics import (
    CAMPAIGN_ITEMS,
    MAX_UNCERTAIN,
    UNPRICED,
    Economics,
    Uncertain,
    Uncertainty,
)
from models.inputs.fields import quantities
from models.inputs.numeric_fields import NumericField, uncertain_fields
from models.inputs.ranges import in_force
from models.words.messages import say

_CURRENCY = text_spec("Currency", "A label; nothing is converted.")
_FIRST_GUESS, _FEWER_DRAWS = 0.2, 200


def economics_of(screen: Screen) -> Economics:
    return screen.scenario.economics or UNPRICED


def with_prices(screen: Screen) -> Screen:
    """With the prices that the page shows written into its scenario."""
    if screen.scenario.economics:
        return screen
    return replace(screen, scenario=screen.scenario.model_copy(update={"economics": UNPRICED}))


def is_priced(screen: Screen) -> bool:
    return screen.comparison.is_priced


def price_source(screen: Screen) -> str:
    """A sentence on where the prices of doses come from."""
    if not (isinstance(screen.family, CountsPeople) and is_priced(screen)):
        return "The cost per dose is a placeholder, and not an estimate."
    return screen.family.price_source(screen.scenario) or "The prices are the author’s own."


def counts_deaths(screen: Screen) -> bool:
    """A model with ages has them only if it is given a fatality."""
    series = screen.comparison.baseline.run.trajectory.series
    return bool(series["lives_lost"][-1]) if "lives_lost" in series else "deaths" in series


def relevant_prices(screen: Screen) -> list[str]:
    entries = screen.comparison.entries
    series = entries[0].run.trajectory.series
    has_severe = any(e.run.harms["severe"].value for e in entries if "severe" in e.run.harms)
    has_severe, prices = has_severe or "congenital" in series, vars(economics_of(screen))
    applies = {
        **{name: prices[name] is not None for name in CAMPAIGN_ITEMS},
        "funder_share": bool(prices["funder_share"]),
        "cost_per_rubella": "congenital" in series,
        "dalys_per_death": counts_deaths(screen),
        "cost_per_campaign_dose": "campaign_doses" in series
        and prices["cost_per_campaign_vaccine"] is None,
        "cost_per_newly_reached": "campaign_doses" in series,
        "gdp_per_head": economics_of(screen).willingness_to_pay is None,
        "cost_per_severe": has_severe,
        "dalys_per_severe": has_severe,
        "targeting": not isinstance(screen.family, CountsEveryDose),
    }
    return [name for name in Economics.model_fields if applies.get(name, True)]


def placeholders_in_use(screen: Screen) -> list[str]:
    """The labels of the placeholders that bear on the results."""
    comparison, relevant = screen.comparison, relevant_prices(screen)
    if not any(comparison.delivery(entry).campaigns.size for entry in comparison.entries):
        relevant.remove("cost_per_campaign")
    unset = screen.scenario.placeholders()
    return [quantities(Economics)[name].label for name in unset if name in relevant]


def price_controls(screen: Screen, names: list[str]) -> list[FieldControl]:
    economics, specs = economics_of(screen), field_specs(Economics) | {"currency": _CURRENCY}
    return [
        FieldControl(
            f"economics.{name}",
            specs[name],
            getattr(economics, name),
            "Placeholder: put in your own" * (name in screen.scenario.placeholders()),
        )
        for name in names
    ]


def price_panel(screen: Screen) -> Panel:
    form = Form("prices", "Prices and health", price_source(screen))
    return Panel(form, [*level_buttons(screen), *price_controls(screen, relevant_prices(screen))])


def level_buttons(screen: Screen) -> list[Control]:
    assert isinstance(screen.family, CountsPeople)
    levels = screen.family.price_levels(screen.scenario)
    actions = [
        (name, {"revise": {"key": "prices", "choice": key}}, is_used)
        for key, name, is_used in levels
    ]
    return [Toggle(say("Level of prices"), actions)] if actions else []


def _left_fixed(screen: Screen, field: NumericField) -> str:
    own = screen.scenario.own_values(field.path.removeprefix("parameters."))
    return "Doses that have their own keep it in every draw." * bool(own)


def range_controls(screen: Screen) -> list[Control]:
    plan, fields = screen.scenario.uncertainty or Uncertainty(), uncertain_fields(screen.scenario)
    inputs, moved = [uncertain.model_dump() for uncertain in plan.inputs], in_force(screen.scenario)
    controls: list[Control] = []
    for place, uncertain in enumerate(plan.inputs):
        field, path = fields[uncertain.path], f"uncertainty.inputs.{place}"
        for end in ("low", "high"):
            spec = number_spec(
                replace(field.quantity, label=f"{field.label}, {end}", null_means="")
            )
            hint = (
                _followed(field, uncertain, moved[place])
                or _outside(field, uncertain)
                or _left_fixed(screen, field)
            )
            hint = hint if end == "low" else ""
            controls.append(
                FieldControl(f"{path}.{end}", spec, getattr(uncertain, end), hint, end == "low")
            )
        spec = field_specs(Uncertain)["distribution"]
        controls.append(FieldControl(f"{path}.distribution", spec, uncertain.distribution))
        others = inputs[:place] + inputs[place + 1 :]
        controls.append(Button("Remove", {"set": {"uncertainty.inputs": others}}))

    taken = {uncertain.path for uncertain in plan.inputs}
    irrelevant = {
        f"economics.{name}" for name in Economics.model_fields.keys() - relevant_prices(screen)
    }
    is_first_costly = not screen.scenario.uncertainty and isinstance(screen.family, Costly)
    draws = {"uncertainty.draws": _FEWER_DRAWS} if is_first_costly else {}
    for name, value in economics_of(screen).stand_ins().items():
        if (field := fields[f"economics.{name}"]).value is None:
            fields[field.path] = replace(field, value=value)
    known = {f"parameters.{n}": r for n, r in screen.scenario.parameters.plausible_ranges().items()}
    additions = [
        (
            field.label,
            {"set": {"uncertainty.inputs": [*inputs, _first_guess(field, known)], **draws}},
        )
        for path, field in fields.items()
        if path not in taken | irrelevant
    ]
    if len(inputs) < MAX_UNCERTAIN:
        controls.append(Menu("Add a range for…", additions))
    if inputs:
        controls.append(
            FieldControl("uncertainty.draws", field_specs(Uncertainty)["draws"], plan.draws)
        )
    return controls


def _followed(field: NumericField, stored: Uncertain, moved: Uncertain) -> str:
    if math.isclose(stored.low, moved.low, rel_tol=0.005):
        return ""
    low, high = (field_value(end, field.quantity, 3) for end in (moved.low, moved.high))
    return say(
        "It moves with the value until you type an end: now {low} to {high}.", low=low, high=high
    )


def _outside(field: NumericField, uncertain: Uncertain) -> str:
    if field.value is None or uncertain.low <= field.value <= uncertain.high:
        return ""
    return f"The value as set, {field_value(field.value, field.quantity)}, is outside this range"


def _first_guess(field: NumericField, known: dict[str, tuple[float, float]]) -> dict[str, object]:
    if ends := known.get(field.path):
        return Uncertain(path=field.path, low=ends[0], high=ends[1]).model_dump()
    quantity = field.quantity
    centre = quantity.high / 2 if field.value is None else field.value
    highest = quantity.high - 0.001 * quantity.below_high
    low, high = (
        min(max(float(f"{centre * factor:.3g}"), quantity.low), highest)
        for factor in (1 - _FIRST_GUESS, 1 + _FIRST_GUESS)
    )
    return Uncertain(path=field.path, low=low, high=high).model_dump()


def best_use_buttons(screen: Screen) -> list[Button]:
    button = Button("Best use of more money", {"view": "explore", "options": {"tool": "spend"}})
    return [button] * (screen.counts_people and isinstance(screen.family, Optimisable))

"""What the controls show beside the values of a scenario, each by the path of its field."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from app.display.formatting import field_value
from models.family.base import Family
from models.family.history import HasHistory
from models.family.revisions import Revisable
from models.inputs import advice
from models.inputs.document import NEWBORNS, Scenario
from models.inputs.fields import Frozen, Quantity, Rows, declared_as, quantities
from models.inputs.naming import automatic_name, describe, row_in_words
from models.inputs.problems import CannotApply
from models.inputs.wording import mention
from models.numerics.workers import CallRunner, on_all_cores
from models.words.amounts import percent
from models.words.messages import capitalised, say


def about_fields(
    family: Family[Any, Any],
    scenario: Scenario[Any, Any],
    conformed: Mapping[str, Any],
    mapper: CallRunner = on_all_cores,
) -> dict[str, Any]:
    """Hints, cautions, fields to hide, and labels, values and names in place of the draft's."""
    hints, labels = dict(family.hints(scenario)), dict(family.labels(scenario))
    cautions, unused, stand_ins = dict[str, str](), list[str](), dict(conformed)
    titles = Counter(s.name.strip() for s in scenario.programmes().values() if not s.hidden)
    for prefix, part in _parts(scenario):
        unused += [prefix + name for name in part.hidden_fields()]
        stand_ins |= {prefix + name: value for name, value in part.stand_ins().items()}
        for name, quantity in quantities(type(part)).items():
            if doubt := _doubt(getattr(part, name), quantity):
                cautions[prefix + name] = doubt
            if quantity.run_in_label and scenario.opening.run_in_years:
                labels[prefix + name] = quantity.run_in_label
            if quantity.beside_today and scenario.current:
                hints[prefix + name] = quantity.beside_today
    baseline, parameters = family.baseline_of(scenario), scenario.parameters
    today = baseline.newborns(parameters)
    for path, strategy in scenario.programmes().items():
        own = advice.hints(strategy, parameters) if strategy.tied_to is None else {}
        hints |= {f"{path}.{name}": hint for name, hint in own.items()}
        doubts = advice.cautions(strategy, scenario, baseline)
        if not strategy.hidden and strategy.name.strip() and titles[strategy.name.strip()] > 1:
            doubts["name"] = say(
                "Another card has this name. Rename one to tell their results apart."
            )
        cautions |= {f"{path}.{name}": doubt for name, doubt in doubts.items()}
        if strategy.newborns(parameters) < today:
            cautions[f"{path}.{NEWBORNS}"] = (
                f"Lower than today’s {percent(today)}. A strategy replaces today’s programme, so "
                "this one cuts routine vaccination."
            )
    states = family.states(scenario) if isinstance(family, Revisable) else {}
    implied = say(
        "Today’s programme is last year’s routine doses, with no campaigns: {doses}.",
        doses=describe(baseline),
    )
    return {
        "hints": hints,
        "cautions": cautions,
        "labels": labels,
        "unused": unused,
        "standIns": stand_ins,
        "names": _names(scenario),
        "baseline": family.baseline(parameters).model_dump(mode="json"),
        "impliedToday": implied if isinstance(family, HasHistory) else None,
        "offers": [
            offer._asdict() | {"card": offer.card.model_dump(mode="json")}
            for offer in advice.offers(baseline, scenario)
        ],
        "rows": _rows(scenario),
        "ties": dict(_ties(family, scenario, mapper)),
        "states": {key: state._asdict() for key, state in states.items()},
    }


def _rows(scenario: Scenario[Any, Any]) -> dict[str, Any]:
    """For each list in a strategy: every row's line and sliders, and the rows that may be added."""
    found = {}
    for path, strategy in scenario.programmes().items():
        following = advice.next_rows(strategy, scenario)
        for prefix, part in _parts(strategy):
            for name, listing in declared_as(Rows, type(part)).items():
                rows = [row for *_, row in listing.placed(name, getattr(part, name))]
                found[f"{path}.{prefix}{name}"] = {
                    "lines": [capitalised(row_in_words(row)) for row in rows],
                    "inSight": [row.in_sight() for row in rows],
                    "next": [
                        (label, row.model_dump(mode="json"))
                        for label, row in following.get(prefix + name, {}).items()
                    ],
                }
    return found


def _ties(
    family: Family[Any, Any], scenario: Scenario[Any, Any], mapper: CallRunner
) -> Iterator[tuple[str, dict[str, Any]]]:
    """By index, for the cards that keep to another's doses: what that comes to."""
    for index, card in enumerate(scenario.strategies):
        if card.tied_to is None:
            continue
        try:
            value = getattr(family.solved(scenario, card, mapper), card.effort)
        except CannotApply:
            yield str(index), {"said": "", "solved": {}}
            continue
        quantity = quantities(type(card))[card.effort]
        said = say(
            "{setting}: {value}, which gives the doses of {other}.",
            setting=quantity.label,
            value=field_value(value, quantity, 3),
            other=mention(scenario.strategies[card.tied_to].title),
        )
        yield str(index), {"said": said, "solved": {card.effort: value}}


def _parts(part: Frozen, prefix: str = "") -> Iterator[tuple[str, Frozen]]:
    yield prefix, part
    for name, value in part:
        if isinstance(value, Frozen):
            yield from _parts(value, f"{prefix}{name}.")
        for place, entry in enumerate(value if isinstance(value, tuple) else ()):
            if isinstance(entry, Frozen):
                yield from _parts(entry, f"{prefix}{name}.{place}.")


def _doubt(value: float | None, quantity: Quantity) -> str:
    if value is None or quantity.plausible is None:
        return ""
    low, high = quantity.plausible
    if value < low:
        return f"Unusually low: among people it is seldom below {field_value(low, quantity)}."
    if value > high:
        return f"Unusually high: among people it is seldom above {field_value(high, quantity)}."
    return ""


def _names(scenario: Scenario[Any, Any]) -> dict[str, Any]:
    """With the colour, by which a card knows its own name after others have moved."""
    return {
        # Today's card has a heading that says which it is.
        path: {
            "text": automatic_name(s)
            if path == "current" and not declared_as(Rows, type(s))
            else s.name,
            "colour": s.colour,
        }
        for path, s in scenario.programmes().items()
        if s.auto_name
    }

"""The reference page of every field, made from their declarations."""

from collections.abc import Iterator

from pydantic import BaseModel
from pydantic_core import to_jsonable_python

from models.inputs.document import Strategy
from models.inputs.economics import Economics, Uncertain, Uncertainty
from models.inputs.fields import Choices, Matrices, NumberList, declared_as, quantities
from models.inputs.fit_record import FitRecord
from models.inputs.sources import Source
from models.inputs.validation import by_kind
from models.inputs.wording import shown
from models.registry import FAMILIES

_OPENING = """# Fields

Made by `vaxboard schema --format markdown`. Values are as a scenario file holds them: shares from
0 to 1, births per head, and dates and campaign lengths as fractions of a year.
"""


def field_reference() -> str:
    parts = [_OPENING]
    for family in FAMILIES.values():
        parts.append(f"## `{family.key}`\n")
        parts.append(
            _table(
                family.scenario_type,
                (
                    "version",
                    "model",
                    "title",
                    "notes",
                    "parameters",
                    "strategies",
                    "economics",
                    "uncertainty",
                    "fitted",
                    "sources",
                ),
            )
        )
        parts += ["### `parameters`\n", _table(family.parameters_type, ())]
        for kind, strategy in family.strategy_types.items():
            parts.append(f"### Strategy kind `{kind}`\n\n{strategy.__doc__}\n")
            parts.append(_table(strategy, tuple(Strategy.model_fields)))
            steps = strategy.model_fields.get("steps")
            for action, step in by_kind(steps.annotation).items() if steps else ():
                parts += [
                    f"#### Step `{action}`\n\n{step.__doc__}\n",
                    _table(step, ("do", "cleared")),
                ]
    blocks: dict[str, type[BaseModel]] = {
        "`economics`": Economics,
        "`uncertainty`": Uncertainty,
        "`uncertainty.inputs`": Uncertain,
        "`fitted`": FitRecord,
        "`sources`": Source,
    }
    for title, block in blocks.items():
        parts += [f"## {title}\n\n{block.__doc__}\n", _table(block, ())]
    return "\n".join(parts)


def _table(model: type[BaseModel], skipped: tuple[str, ...]) -> str:
    lines = ["| Field | Default | Allowed | Meaning |", "|---|---|---|---|", *_rows(model, skipped)]
    return "\n".join(lines) + "\n"


def _rows(model: type[BaseModel], skipped: tuple[str, ...]) -> Iterator[str]:
    numbers = quantities(model)
    for name, field in model.model_fields.items():
        if name in skipped:
            continue
        default = "required" if field.is_required() else shown(to_jsonable_python(field.default))
        allowed, meaning = "", field.description
        listed = declared_as(NumberList, model).get(name)
        if quantity := listed.quantity if listed else numbers.get(name):
            allowed = quantity.allowed().removeprefix("a number from ")
            allowed += f", one a {listed.entry.lower()}" if listed else ""
            if quantity.plausible:
                allowed += " (usually {:.3g} to {:.3g})".format(*quantity.plausible)
            symbol = f" ({quantity.symbol})" if quantity.symbol else ""
            meaning = f"{quantity.label}{symbol}. {quantity.help}"
        if name in declared_as(Matrices, model):
            allowed = "one square matrix a season, or null for the example's"
        if choices := declared_as(Choices, model).get(name):
            allowed = ", ".join(choices.options)
        yield f"| `{name}` | {default} | {allowed} | {meaning} |"

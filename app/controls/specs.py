"""What the browser needs to know to draw a control for a field."""

from dataclasses import asdict
from typing import Any

from pydantic import BaseModel

from app.display.formatting import SCALES, unit_of
from models.inputs.document import Strategy
from models.inputs.fields import (
    DAYS_PER_YEAR,
    Choices,
    Matrices,
    NumberList,
    Quantity,
    Rows,
    declared_as,
    quantities,
)
from models.inputs.validation import models_in

_AS_END_DATE = {
    "label": "Ends on",
    "help": "Its last day, which may be in the next year. Moving the start keeps the length.",
    "unit": "",
    "symbol": "",
    "display": "end",
    "span": (1 / DAYS_PER_YEAR, 1),
}
"""How a `duration` is shown where it follows a date called `start`."""


def number_spec(quantity: Quantity) -> dict[str, Any]:
    return {
        "control": "number",
        "label": quantity.label,
        "help": quantity.help,
        "symbol": quantity.symbol,
        "unit": "" if quantity.spoken_as else unit_of(quantity),
        "spokenAs": quantity.spoken_as,
        "switch": quantity.switch,
        "orNamed": quantity.or_named,
        "display": quantity.display,
        "scale": SCALES.get(quantity.display, 1),
        "limits": (quantity.low, quantity.high),
        "span": quantity.span or (quantity.low, quantity.high),
        "logarithmic": quantity.logarithmic,
        "advanced": quantity.advanced,
        "nullMeans": quantity.null_means,
        "isRevised": quantity.is_revised,
    }


def list_spec(listed: NumberList) -> dict[str, Any]:
    entries = [listed.entry_label(place) for place in range(listed.most)]
    return number_spec(listed.quantity) | {"control": "list", "entries": entries}


def choice_spec(choices: Choices) -> dict[str, Any]:
    return {
        "control": "select",
        "label": choices.label,
        "help": choices.help,
        "advanced": False,
        "options": [
            {"value": value, **asdict(option)} for value, option in choices.options.items()
        ],
    }


def text_spec(label: str | None, help: str | None, control: str = "text") -> dict[str, Any]:
    return {"control": control, "label": label, "help": help, "advanced": False}


def field_specs(model: type[BaseModel]) -> dict[str, dict[str, Any]]:
    specs = {name: number_spec(quantity) for name, quantity in quantities(model).items()}
    specs |= {
        name: choice_spec(choices)
        for name, choices in declared_as(Choices, model).items()
        if len(choices.options) > 1
    }
    specs |= {name: list_spec(listed) for name, listed in declared_as(NumberList, model).items()}
    for name, matrices in declared_as(Matrices, model).items():
        words = {
            "label": matrices.entry.label,
            "help": matrices.entry.help,
            "nullMeans": matrices.null_means,
        }
        specs[name] = {"control": "matrices", "advanced": False, **words}
    if specs.get("start", {}).get("display") == "date" and "duration" in specs:
        specs["duration"] |= _AS_END_DATE
    return {name: specs[name] for name in model.model_fields if name in specs}


def _fields_and_rows(model: type[BaseModel]) -> list[tuple[str, dict[str, Any]]]:
    """A list, since Dash does not keep the order of an object's keys."""
    lists = {
        name: {
            "control": "rows",
            "advanced": False,
            # By the row's `do`, where the list holds several kinds of row.
            "fields": {
                row.model_fields["do"].default
                if "do" in row.model_fields
                else "": _fields_and_rows(row)
                for row in models_in(model.model_fields[name].annotation)
            },
            **asdict(rows),
        }
        for name, rows in declared_as(Rows, model).items()
    }
    return list((field_specs(model) | lists).items())


def kind_spec(kind: type[Strategy]) -> dict[str, Any]:
    starter = kind.model_validate(kind.starter).model_dump(mode="json")
    return {
        "label": kind.label,
        "gist": kind.gist,
        "help": kind.__doc__,
        "isFixed": kind.is_fixed,
        "shortcuts": list(kind.shortcuts.items()),
        "starter": starter,
        "fields": _fields_and_rows(kind),
        "offers": list(kind.offers.items()),
    }

"""What the browser needs to know to draw a control for a field."""

from typing import Any

from pydantic import BaseModel

from app.formatting import SCALES, unit_of
from models.document import Strategy
from models.fields import Quantity, quantities


def number_spec(quantity: Quantity) -> dict[str, Any]:
    return {
        "control": "number",
        "label": quantity.label,
        "help": quantity.help,
        "symbol": quantity.symbol,
        "unit": unit_of(quantity),
        "display": quantity.display,
        "scale": SCALES.get(quantity.display, 1),
        "limits": (quantity.low, quantity.high),
        "span": quantity.span or (quantity.low, quantity.high),
        "logarithmic": quantity.logarithmic,
        "advanced": quantity.advanced,
        "nullMeans": quantity.null_means,
    }


def field_specs(model: type[BaseModel]) -> dict[str, dict[str, Any]]:
    return {name: number_spec(quantity) for name, quantity in quantities(model).items()}


def kind_spec(kind: type[Strategy]) -> dict[str, Any]:
    starter = kind.model_validate(kind.starter).model_dump(mode="json")
    # A list, since Dash does not keep the order of an object's keys.
    fields = list(field_specs(kind).items())
    return {"label": kind.label, "help": kind.__doc__, "starter": starter, "fields": fields}

"""What is known of a parameter before it is fitted."""

from collections.abc import Collection, Mapping
from typing import Any

from models.fitting.likelihood import LEAST_REPORTING
from models.inputs.fields import Quantity, quantities
from models.inputs.problems import refusal
from models.inputs.wording import shown
from models.seirs.parameters import SeirsParameters

Ranges = Mapping[str, tuple[float, float]]

RANGED = {name: quantities(SeirsParameters)[name] for name in ("r0", "seasonality", "peak_time")}
RANGED["reporting_rate"] = Quantity(
    "", "The share of infections that are reported.", LEAST_REPORTING, 1, display="percent"
)


def checked_ranges(ranges: Mapping[str, Any], held: Collection[str]) -> Ranges:
    """Dates that run over the new year, such as 0.9 to 0.1, are the only ones to be reversed."""
    checked = {}
    for name, ends in ranges.items():
        if name not in RANGED:
            raise refusal("range", f"{shown(name)} cannot have one; use {', '.join(RANGED)}.")
        field, quantity = f"range of {name}", RANGED[name]
        if name in held:
            raise refusal(field, "it is held at one value, so cannot have a range too.")
        try:
            low, high = map(float, () if isinstance(ends, str) else ends)
        except (TypeError, ValueError, OverflowError):
            raise refusal(field, "give two numbers, the lowest and the highest.") from None
        given, least = f"{low:g} to {high:g} is not allowed", quantity.low
        if name == "reporting_rate" and low == 0:
            low = least
        if not all(least <= end <= quantity.high for end in (low, high)):
            raise refusal(field, f"{given}; use numbers from {least:g} to {quantity.high:g}.")
        if high - low + (name == "peak_time" and high < low) < 1e-6:
            raise refusal(field, f"{given}; the first must be lower. To fix a value, hold it.")
        checked[name] = low, high
    return {name: checked[name] for name in RANGED if name in checked}

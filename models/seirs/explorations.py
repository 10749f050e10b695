"""The paper's sweeps and bifurcation diagrams."""

from typing import Any

from models.family.examples import Exploration


def _axis(name: str, field: str, low: float, high: float, points: int = 101) -> dict[str, str]:
    ends = {f"{name}-from": str(low), f"{name}-to": str(high), f"{name}-points": str(points)}
    return {name: f"strategies.0.{field}", **ends}


def _sweep(label: str, strategies: list[dict[str, Any]], axes: dict[str, str]) -> Exploration:
    options = {"tool": "sweep", "outcome": "relative_burden", "y": "none", **axes}
    return Exploration(label, {"strategies": strategies}, options)


def _bifurcation(label: str, strategy: dict[str, Any], highest: float) -> Exploration:
    options = {"tool": "bifurcation", **_axis("b", "rate", 0, highest, 1001)}
    return Exploration(label, {"strategies": [strategy]}, options)


def _campaign(rate: float, duration: float, timing: float = 0.75) -> dict[str, Any]:
    return {
        "auto_name": True,
        "kind": "campaign",
        "rate": rate,
        "duration": duration,
        "timing": timing,
    }


_CONSTANT = {"kind": "constant", "rate": 0.1, "newborn_coverage": 0.25}
_RATE, _LENGTH = _axis("x", "rate", 0, 1), _axis("y", "duration", 0.01, 1, 100)

EXPLORATIONS = (
    _sweep("Fig. 4a: the rate", [_CONSTANT], _RATE),
    _sweep("Fig. 4a: the rate, once settled", [_CONSTANT], _RATE | {"discard": "100"}),
    _sweep("Fig. 4b: newborns", [_CONSTANT], _axis("x", "newborn_coverage", 0, 1)),
    _sweep("Fig. 5: rate and newborns", [_CONSTANT], _RATE | _axis("y", "newborn_coverage", 0, 1)),
    _sweep(
        "Fig. 8: pulses at four dates",
        [_campaign(300, 0.001, quarter / 4) for quarter in range(4)],
        _axis("x", "rate", 0, 1000, 201),
    ),
    _sweep(
        "Fig. 9: pulse and background rate",
        [_campaign(200, 0.001)],
        _axis("x", "rate", 100, 400) | _axis("y", "baseline_rate", 0, 0.4),
    ),
    _sweep("Fig. 11a: campaign rate and length", [_campaign(0.5, 0.4)], _RATE | _LENGTH),
    _sweep(
        "Fig. 11b: background rate and length",
        [_campaign(0.5, 0.4)],
        _axis("x", "baseline_rate", 0, 0.4) | _LENGTH,
    ),
    _bifurcation("Fig. 6: a year-round rate", _CONSTANT, 0.4),
    _bifurcation("Fig. 12: a campaign's rate", _campaign(0.56, 0.4), 1),
)

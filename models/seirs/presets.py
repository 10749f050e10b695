"""Ready scenarios. The diseases are illustrative: none is fitted to a country."""

from typing import Any

from models.family.examples import Preset
from models.inputs.fields import DAYS_PER_YEAR
from models.seirs.first_presets import FIRST_PRESETS

_DISEASES = {preset.key: preset.document.get("parameters", {}) for preset in FIRST_PRESETS}
_MAY, _JUNE, _JULY, _SEPTEMBER, _OCTOBER, _NOVEMBER = (
    day / DAYS_PER_YEAR for day in (120, 151, 181, 243, 273, 304)
)


def _newborns(coverage: float) -> dict[str, Any]:
    return {"auto_name": True, "kind": "constant", "rate": 0, "newborn_coverage": coverage}


def _round(coverage: float, start: float, days: int, **more: float) -> dict[str, Any]:
    when = {"start": start, "duration": days / DAYS_PER_YEAR}
    return {"auto_name": True, "kind": "round", "coverage": coverage, **when, **more}


_DECISIONS = (
    Preset(
        "measles-today",
        "Measles: better routine, or campaigns?",
        "Illustrative. R₀, stages and seasonality follow O. Bjørnstad's workshop notes. Efficacy "
        "(95%), births, imports, the season's peak and today's coverage are assumed. This model "
        "has no ages, so a round doses adults too.",
        {
            "title": "Measles",
            "years": 15,
            "population": 2e7,
            "start_year": 2027,
            "run_in_years": 60,
            "parameters": {**_DISEASES["measles"], "birth_rate": 0.035, "import_rate": 1e-4},
            "current": _newborns(0.78),
            "strategies": [
                _newborns(0.9),
                _round(0.85, _OCTOBER, 31, every_years=3, newborn_coverage=0.78),
            ],
        },
    ),
    Preset(
        "influenza-today",
        "Influenza: start early or late?",
        "Illustrative. Every value is assumed, as typical of seasonal influenza.",
        {
            "title": "Influenza",
            "years": 10,
            "start_year": 2027,
            "start_time": _JULY,
            "run_in_years": 40,
            "parameters": _DISEASES["influenza"],
            "current": _round(0.2, _OCTOBER, 61),
            "strategies": [_round(0.45, _SEPTEMBER, 61), _round(0.45, _NOVEMBER, 61)],
        },
    ),
    Preset(
        "rsv-today",
        "RSV: more newborns, or a yearly round?",
        "Illustrative. Stages, immunity and seasonality follow the code of Hogan et al., and R₀ is "
        "derived from it. Efficacy (70%), births, imports and today's coverage are assumed. Every "
        "infection counts alike, so shielding infants from severe illness is undervalued.",
        {
            "title": "RSV",
            "years": 10,
            "start_year": 2027,
            "start_time": _MAY,
            "run_in_years": 20,
            "parameters": _DISEASES["rsv"],
            "current": _newborns(0.5),
            "strategies": [
                _round(0.3, _SEPTEMBER, 61, newborn_coverage=0.5),
                _round(0.3, _JUNE, 61, newborn_coverage=0.5),
                _newborns(0.9),
            ],
        },
    ),
)

PRESETS = (
    *_DECISIONS,
    *(preset.as_papers_case() for preset in FIRST_PRESETS if preset.key.startswith("figure")),
    *(preset.unlisted() for preset in FIRST_PRESETS),
)

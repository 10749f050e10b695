"""Ready scenarios. The diseases are illustrative: none is fitted to a country."""

from typing import Any

from models.family.examples import Preset
from models.inputs.fields import DAYS_PER_YEAR
from models.seirs.first_presets import FIRST_PRESETS
from models.words.messages import say

_DISEASES = {preset.key: preset.document.get("parameters", {}) for preset in FIRST_PRESETS}
_MAY, _JUNE, _JULY, _SEPTEMBER, _OCTOBER, _NOVEMBER = (
    day / DAYS_PER_YEAR for day in (120, 151, 181, 243, 273, 304)
)


def _newborns(coverage: float) -> dict[str, Any]:
    return {"auto_name": True, "kind": "constant", "rate": 0, "newborn_coverage": coverage}


def _round(coverage: float, start: float, days: int, **more: float) -> dict[str, Any]:
    when = {"start": start, "duration": days / DAYS_PER_YEAR}
    return {"auto_name": True, "kind": "round", "coverage": coverage, **when, **more}


def _published_r0(low: float, high: float) -> dict[str, Any]:
    return {"inputs": [{"path": "parameters.r0", "low": low, "high": high}]}


_MEASLES_R0 = _published_r0(13, 20)
_INFLUENZA_NOTE = say(
    "Illustrative. Every value is assumed, as typical of seasonal influenza. The range of R₀ "
    "is the yearly mean for a published peak of 1.7 to 2.1 (PLoS Currents Influenza)."
)
_INFLUENZA = {
    "title": "Influenza",
    "years": 10,
    "start_year": 2027,
    "start_time": _JULY,
    "run_in_years": 40,
    "parameters": _DISEASES["influenza"],
    "uncertainty": _published_r0(1.55, 1.91),
    "current": _round(0.2, _OCTOBER, 61),
}
_DECISIONS = (
    Preset(
        "influenza-same-doses",
        say("Influenza: each autumn, or all year?"),
        _INFLUENZA_NOTE,
        {
            **_INFLUENZA,
            "strategies": [_round(0.4, _OCTOBER, 61), _newborns(0) | {"same_doses_as": 0}],
        },
    ),
    Preset(
        "measles-today",
        "Measles: better routine, or campaigns?",
        "Illustrative. R₀ (13 to 20), stages and seasonality follow O. Bjørnstad's workshop notes. "
        "Efficacy (95%), births, imports, the season's peak and today's coverage are assumed. "
        "This model has no ages, so a round doses adults too.",
        {
            "title": "Measles",
            "years": 15,
            "population": 2e7,
            "start_year": 2027,
            "run_in_years": 60,
            "parameters": {**_DISEASES["measles"], "birth_rate": 0.035, "import_rate": 1e-4},
            "uncertainty": _MEASLES_R0,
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
        _INFLUENZA_NOTE,
        {
            **_INFLUENZA,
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
    Preset(
        "chickenpox",
        "Chickenpox: start vaccinating infants?",
        "Illustrative. The range of R₀, 7 to 12, is from doi 10.1186/1742-4682-6-11, and the "
        "stages and efficacy (95%) are published values. Seasonality, births and imports are "
        "assumed. This model has no ages, so it shows neither shingles nor a shift to adults.",
        {
            "title": "Chickenpox",
            "years": 20,
            "start_year": 2027,
            "run_in_years": 100,
            "parameters": {
                **{"r0": 9.4, "latent_days": 14, "infectious_days": 7, "immunity_years": None},
                **{"seasonality": 0.2, "efficacy": 0.95, "birth_rate": 0.012, "import_rate": 1e-4},
                **{
                    "initial_susceptible": 0.106,
                    "initial_exposed": 4e-4,
                    "initial_infectious": 2e-4,
                },
            },
            "uncertainty": _published_r0(7, 12),
            "strategies": [_newborns(0.6), _newborns(0.9)],
        },
    ),
)

_CHANCE = "Left to chance"
_BEFORE_VACCINES = {
    "years": 20,
    "run_in_years": 100,
    "parameters": {**_DISEASES["measles"], "import_rate": 1e-3},
    "uncertainty": _MEASLES_R0,
    "strategies": [_newborns(0.8)],
}
_TOWN = "Illustrative measles. One susceptible person in 1,000 is infected elsewhere each year."
_BY_LUCK = (
    Preset(
        "school-response",
        "Measles in a school: vaccinate the rest?",
        "Illustrative. Two earlier doses are assumed to protect 97%, and the response’s one dose "
        "93%. It protects at once, but not those who are infected already. All pupils mix alike.",
        {
            "title": "Measles in a school",
            "years": 1,
            "population": 600,
            "uncertainty": _MEASLES_R0,
            "chance": {"outbreak": 20, "runs": 5000},
            "parameters": {
                **_DISEASES["measles"],
                **{"r0": 15, "import_rate": 0, "efficacy": 0.93},
                **{"vaccinated": 0.85, "vaccinated_efficacy": 0.97, "first_cases": 1},
            },
            "strategies": [{"auto_name": True, "kind": "response", "coverage": 0.5}],
        },
        _CHANCE,
        view="chance",
    ),
    Preset(
        "school",
        "One measles case in a school",
        "Illustrative. Of 500 pupils, 75 are susceptible, and one is infectious on 1 January. A "
        "dose is taken to protect at once, but not those who are infected already.",
        {
            "title": "Measles in a school",
            "years": 1,
            "population": 500,
            "uncertainty": _MEASLES_R0,
            "parameters": {
                **_DISEASES["measles"],
                **{"r0": 15, "seasonality": 0, "birth_rate": 0, "import_rate": 0, "efficacy": 0.93},
                **{"initial_susceptible": 0.15, "initial_exposed": 0, "initial_infectious": 0.002},
            },
            "strategies": [
                {"auto_name": True, "kind": "pulse", "coverage": 0.8, "timing": day / DAYS_PER_YEAR}
                for day in (2, 13)
            ],
        },
        _CHANCE,
        view="chance",
    ).unlisted(),
    *(
        Preset(
            key,
            f"Measles in a {key} of {people:,}",
            f"{_TOWN} Move Population, and watch the time without infection.",
            {"title": "Measles", "population": people, **_BEFORE_VACCINES},
            _CHANCE,
            view="chance",
            options={"outbreak": str(people // 40)},
        )
        for key, people in (("town", 35_000), ("city", 750_000))
    ),
)

PRESETS = (
    *_DECISIONS,
    *_BY_LUCK,
    *(preset.as_papers_case() for preset in FIRST_PRESETS if preset.key.startswith("figure")),
    *(preset.unlisted() for preset in FIRST_PRESETS),
)

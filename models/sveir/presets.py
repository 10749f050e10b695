"""Ready scenarios: a decision, and cases from sections 5, 8 and 9 of the paper."""

from typing import Any

from models.family.examples import Preset
from models.words.messages import say

_PERTUSSIS = "The paper's pertussis. It gives no gain or first pulse; those are our choice."


def _regular(name: str, coverage: float, interval: float = 1, first: float = 1) -> dict[str, Any]:
    fields = {"coverage": coverage, "interval": interval, "first_pulse": first}
    return {"name": name, "kind": "pulse", **fields}


def _adaptive(name: str, rule: str, **fields: float) -> dict[str, Any]:
    return {"name": name, "kind": "adaptive", "rule": rule, **fields}


_TODAY = Preset(
    "pertussis-today",
    "Pertussis: more infants, or booster campaigns?",
    "Illustrative. Stages, deaths and the vaccine follow the paper's pertussis. R₀, today's "
    "coverage and a young population (25 births per 1,000) are assumed. So are 60 years of "
    "immunity: with much less, this model has huge waves and no cases between them. It has no "
    "ages, so a pulse doses adults too, and shielding infants is undervalued.",
    {
        "title": "Pertussis",
        "years": 20,
        "population": 1e7,
        "start_year": 2027,
        "run_in_years": 200,
        "parameters": {
            "r0": 10.6,
            "immunity_years": 60,
            "life_expectancy_years": 40,
            "reachable_births": 0.95,
            "routine_coverage": 0.6,
        },
        "current": {"kind": "routine"},
        "strategies": [
            {"auto_name": True, "kind": "routine", "newborn_coverage": 0.9},
            _regular("", 0.15, 3, 0) | {"auto_name": True},
            _adaptive("", "VRSQ2", gain=0.65, first_pulse=0) | {"auto_name": True},
        ],
    },
)

_ADAPTING = Preset(
    "pertussis-same-doses",
    say("Pertussis: adapt, or pulse regularly?"),
    say(
        "Illustrative. Stages follow the paper’s pertussis. R₀, today’s coverage, "
        "25 births per 1,000, 4 deaths per 1,000 infections and a perfect vaccine are assumed. So "
        "is immunity for life: with less, this model has huge waves and no cases between them. "
        "It has no ages, so a pulse doses adults too."
    ),
    {
        **_TODAY.document,
        "years": 5,
        "parameters": _TODAY.document["parameters"]
        | {"immunity_years": 100, "disease_death_rate": 0.1},
        "strategies": [
            _adaptive("", "VRIQ", gain=8, first_pulse=0) | {"auto_name": True},
            _regular("", 0.3, 1, 0) | {"auto_name": True, "same_doses_as": 0},
        ],
    },
)

# Links and lessons name these, so they must never change.
_FIRST = (
    Preset(
        "pertussis",
        "Pertussis: regular or adaptive?",
        _PERTUSSIS,
        {
            "title": "Pertussis",
            "years": 6,
            "strategies": [
                _regular("Yearly pulse", 0.3),
                _regular("Three-yearly pulse", 0.2, 3),
                _adaptive("Adaptive pulse", "VRIQ", gain=12),
            ],
        },
    ),
    Preset(
        "pertussis-vriq",
        "Paper, Fig. 5: adapting coverage",
        _PERTUSSIS,
        {"strategies": [_adaptive("VRIQ", "VRIQ", gain=100), _regular("Regular rival", 0.0748779)]},
    ),
    Preset(
        "pertussis-iviig",
        "Paper, Figs. 6 and 7: adapting the wait",
        _PERTUSSIS,
        {
            "strategies": [
                _adaptive("IVIIG1", "IVIIG1", gain=25, interval=0.41, first_pulse=0.41),
                _regular("Regular rival", 0.05, 0.919676, 0.919676),
            ]
        },
    ),
    Preset(
        "generic",
        "Paper: the generic disease",
        "From sections 5 and 8, where R₀ is 1.25 under routine coverage. The paper gives only "
        "ranges for the latent, infectious and immune periods: 30 days, 45 days and 10 years are "
        "our choice, so its Table 2 and Fig. 4 are not matched digit for digit.",
        {
            "parameters": {
                "r0": 1.32765,
                "latent_days": 30,
                "infectious_days": 45,
                "immunity_years": 10,
                "vaccine_onset_days": 150,
                "disease_death_rate": 6,
            },
            "strategies": [
                _adaptive("VRIQ", "VRIQ", gain=8, min_interval=0.46),
                _adaptive("IVIIQ", "IVIIQ", gain=50, min_interval=0.46),
                _regular("Yearly pulse", 0.05),
            ],
        },
    ),
)

PRESETS = (
    _ADAPTING,
    _TODAY.unlisted(),
    *(preset.as_papers_case() for preset in _FIRST[1:]),
    *(preset.unlisted() for preset in _FIRST),
)

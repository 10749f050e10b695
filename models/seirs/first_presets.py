"""Examples that links and lessons name, though no page lists them. They must never change."""

from typing import Any

from models.family.examples import Preset
from models.inputs.common_fields import seir_r0

_PAPER = "From Gabrick et al."
_NEAR_ENDEMIC = {
    "initial_susceptible": 0.39,
    "initial_exposed": 0.0039,
    "initial_infectious": 0.0039,
}


def _constant(name: str, rate: float, newborns: float = 0.0) -> dict[str, Any]:
    return {"name": name, "kind": "constant", "rate": rate, "newborn_coverage": newborns}


def _campaign(name: str, rate: float, duration: float, timing: float) -> dict[str, Any]:
    return {"name": name, "kind": "campaign", "rate": rate, "duration": duration, "timing": timing}


def _pulse(name: str, coverage: float, timing: float, **more: float) -> dict[str, Any]:
    return {"name": name, "kind": "pulse", "coverage": coverage, "timing": timing, **more}


FIRST_PRESETS = (
    Preset(
        "campaigns",
        "Year-round or campaigns?",
        "Illustrative. The paper's disease, already established, with our own imports and plans.",
        {
            "years": 15,
            "parameters": {**_NEAR_ENDEMIC, "r0": 2.7, "import_rate": 0.001},
            "strategies": [
                _constant("Year-round", 0.35),
                _campaign("Autumn campaign", 2.5, 0.2, 0.75),
                _pulse("Spring vaccination day", 0.2, 0.25),
                _constant("Newborns only", 0.0, 0.9),
            ],
        },
    ),
    Preset(
        "measles",
        "Measles",
        "Illustrative. R₀, stages and seasonality follow O. Bjørnstad's workshop notes. Efficacy "
        "(95%), births, imports, the season's peak and the starting state are assumed.",
        {
            "title": "Measles",
            "years": 30,
            "parameters": {
                "r0": 17,
                "seasonality": 0.2,
                "latent_days": 8,
                "infectious_days": 5,
                "immunity_years": None,
                "efficacy": 0.95,
                "import_rate": 1e-5,
                "initial_susceptible": 0.06,
                "initial_exposed": 0.0004,
                "initial_infectious": 0.0003,
            },
            "strategies": [
                _constant("Routine 80%", 0.0, 0.8),
                _constant("Routine 92%", 0.0, 0.92),
                _pulse(
                    "Routine 80% + 4-yearly pulse", 0.5, 0.75, every_years=4, newborn_coverage=0.8
                ),
                _constant("Routine 80% + catch-up", 0.08, 0.8),
            ],
        },
    ),
    Preset(
        "influenza",
        "Influenza",
        "Illustrative. Every value is assumed, as typical of seasonal influenza.",
        {
            "title": "Influenza",
            "years": 20,
            "parameters": {
                "r0": 1.8,
                "seasonality": 0.1,
                "peak_time": 0.04,
                "latent_days": 1.6,
                "infectious_days": 2.5,
                "immunity_years": 4,
                "efficacy": 0.35,
                "import_rate": 1e-3,
                "initial_susceptible": 0.57,
                "initial_exposed": 0.0005,
                "initial_infectious": 0.0005,
            },
            "strategies": [
                _campaign("Autumn campaign", 3, 0.2, 0.8),
                _campaign("Spring campaign", 3, 0.2, 0.3),
                _constant("Year-round", 0.4),
            ],
        },
    ),
    Preset(
        "rsv",
        "RSV",
        "Illustrative. Stages, immunity and seasonality follow the code of Hogan et al., and R₀ is "
        "derived from it. Efficacy (70%), births, imports and the starting state are assumed.",
        {
            "title": "RSV",
            "years": 15,
            "parameters": {
                "r0": 1.5,
                "seasonality": 0.6,
                "latent_days": 4,
                "infectious_days": 10,
                "immunity_years": 0.548,
                "efficacy": 0.7,
                "import_rate": 1e-4,
                "initial_susceptible": 0.6,
                "initial_exposed": 0.02,
                "initial_infectious": 0.04,
            },
            "strategies": [
                _campaign("Autumn campaign", 3, 0.2, 0.8),
                _constant("Year-round", 0.6),
                _constant("Newborns only", 0.0, 0.9),
            ],
        },
    ),
    Preset(
        "figure-2",
        "Paper, Fig. 2: a seasonal attractor",
        f"{_PAPER} Open Dynamics, and set the seasonal swing to 0 to see the spiral instead.",
        {"parameters": _NEAR_ENDEMIC, "strategies": [_constant("Rate 0.17", 0.17, 0.25)]},
    ),
    Preset(
        "figure-3",
        "Paper, Fig. 3: shrinking cycles",
        f"{_PAPER} Open Dynamics to see the limit cycles contract.",
        {
            "years": 110,
            "parameters": {
                "r0": seir_r0(800, 40, 100, 0.02),
                "seasonality": 0.2,
                "latent_days": 9.125,
            },
            "strategies": [_constant("Rate 0.2", 0.2, 0.25), _constant("Rate 0.4", 0.4, 0.25)],
        },
    ),
    Preset(
        "figure-4",
        "Paper, Fig. 4: constant rates",
        f"{_PAPER} The burden falls with the rate until the disease is eliminated near 0.44.",
        {"strategies": [_constant(f"Rate {v}", v, 0.25) for v in (0.1, 0.2, 0.3, 0.44)]},
    ),
    Preset(
        "figure-8",
        "Paper, Fig. 8: timing a pulse",
        f"{_PAPER} Nine-hour campaigns at four points of the season, at a rate near the threshold.",
        {
            "strategies": [
                _campaign(name, 457, 0.001, quarter / 4)
                for quarter, name in enumerate(
                    ("At the peak", "As it falls", "At the trough", "As it rises")
                )
            ]
        },
    ),
)

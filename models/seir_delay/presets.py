"""Ready scenarios, from section 6 of the paper."""

from models.family.examples import Preset
from models.inputs.common_fields import seir_r0

_PAPER = "From the paper, whose disease is an invented one with a two-year latent period."
_WAVE = {"name": "Winter wave", "kind": "sinusoid", "amplitude": 0.5, "newborn_coverage": 0.5}
_WINDOW = {
    "name": "Half the year",
    "kind": "window",
    "duration": 0.5,
    "timing": 0.25,
    "newborn_coverage": 1,
}
_PULSE = {"name": "Yearly pulse", "kind": "pulse", "coverage": 0.5}

PRESETS = (
    Preset(
        "schedules",
        "Wave, window or pulse?",
        f"{_PAPER} The wave has half the paper's swing, which leaves its coverage room to move.",
        {
            "title": "The paper's invented disease",
            "strategies": [_WAVE | {"amplitude": 0.25}, _WINDOW, _PULSE],
        },
    ),
    Preset(
        "figure-1",
        "Paper, Figs. 1 and 4: a seasonal wave",
        f"{_PAPER} Open Dynamics for the cycle, Table 1 and the effect of the date.",
        {"strategies": [_WAVE]},
    ),
    Preset(
        "figure-2",
        "Paper, Fig. 2: a square window",
        f"{_PAPER} The window's dates are our choice.",
        {"strategies": [_WINDOW]},
    ),
    Preset(
        "figure-3",
        "Paper, Fig. 3: a yearly pulse",
        _PAPER,
        {
            "parameters": {"r0": seir_r0(800, 0.5, 10, 1 / 70), "seasonality": 0},
            "strategies": [_PULSE | {"newborn_coverage": 0}],
        },
    ),
)

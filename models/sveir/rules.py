"""The 14 adaptive rules in words. `adapting.py` carries them out."""

from typing import NamedTuple

from models.sveir.adapting import Reading
from models.words.messages import capitalised, joined, say


class Rule(NamedTuple):
    adapts_interval: bool
    reading: Reading
    formula: str
    gain: float
    span: tuple[float, float]
    paper_gains: tuple[float, float]
    """The range in the paper's Table 2."""

    @property
    def words(self) -> str:
        return capitalised(self.phrase)

    @property
    def phrase(self) -> str:
        """As within a sentence."""
        return _WORDS[self.code][0]

    @property
    def meaning(self) -> str:
        """The formula in sentences."""
        if self.reading in (Reading.I_SLOPE, Reading.I_CHANGE):
            gain = say("A higher gain takes smaller steps, and so does a faster change.")
        else:
            gain = say("A higher gain acts more strongly.")
        return joined([_WORDS[self.code][1], gain])

    @property
    def code(self) -> int:
        """The reading, negative if the rule adapts the interval."""
        return -self.reading if self.adapts_interval else self.reading

    @property
    def unused_fields(self) -> tuple[str, ...]:
        sets_level = self.reading <= Reading.S_SHARE
        if self.adapts_interval:
            return ("interval",) * sets_level
        return ("min_interval", "max_interval", *("coverage",) * sets_level)


def labelled(code: str) -> str:
    """Plain words first, then the paper's code."""
    return say("{rule} ({code})", rule=RULES[code].words, code=code)


_WORDS: dict[int, tuple[str, str]] = {
    Reading.I_LEVEL: (
        say("raise coverage when infections are high"),
        say("Each pulse covers enough to bring R to 1, and more the more people are infectious."),
    ),
    Reading.S_LEVEL: (
        say("raise coverage when many are susceptible"),
        say("Each pulse covers enough to bring R to 1, and more the more people are susceptible."),
    ),
    Reading.S_SHARE: (
        say("raise coverage in step with susceptibles"),
        say("The more people are susceptible, the larger the share of them that a pulse covers."),
    ),
    Reading.I_SLOPE: (
        say("raise coverage when infections are rising"),
        say("The next pulse covers more if infections are rising now, and less if falling."),
    ),
    Reading.I_CHANGE: (
        say("raise coverage when infections have risen"),
        say("The next pulse covers more if infections rose since the last, and less if they fell."),
    ),
    Reading.S_SLOPE: (
        say("raise coverage when susceptibles are rising"),
        say("The next pulse covers more if susceptibles are rising now, and less if falling."),
    ),
    Reading.S_CHANGE: (
        say("raise coverage when susceptibles have risen"),
        say(
            "The next pulse covers more if susceptibles rose since the last, and less if they fell."
        ),
    ),
    -Reading.I_LEVEL: (
        say("pulse sooner when infections are high"),
        say(
            "The wait is short enough to bring R to 1, and shorter the more people are infectious."
        ),
    ),
    -Reading.S_LEVEL: (
        say("pulse sooner when many are susceptible"),
        say(
            "The wait is short enough to bring R to 1, and shorter the more people are susceptible."
        ),
    ),
    -Reading.S_SHARE: (
        say("pulse sooner in step with susceptibles"),
        say("The more people are susceptible, the nearer the wait is to its shortest."),
    ),
    -Reading.I_SLOPE: (
        say("pulse sooner when infections are rising"),
        say("The wait shortens if infections are rising at a pulse, and lengthens if falling."),
    ),
    -Reading.I_CHANGE: (
        say("pulse sooner when infections have risen"),
        say(
            "The wait shortens if infections rose since the last pulse, and lengthens if they fell."
        ),
    ),
    -Reading.S_SLOPE: (
        say("pulse sooner when susceptibles are rising"),
        say("The wait shortens if susceptibles are rising at a pulse, and lengthens if falling."),
    ),
    -Reading.S_CHANGE: (
        say("pulse sooner when susceptibles have risen"),
        say("The wait shortens if susceptibles rose since the last pulse, and lengthens if not."),
    ),
}
"""By `Rule.code`: its name, and what it does."""

_TO_COVERAGE = "θ solves R(θ, tᵥ) = 1 + g·(R(1, tᵥ) − 1), with g = 1 + log₁₀ {} / gain in [0, 1]"
_TO_INTERVAL = "tᵥ solves R(θ, tᵥ) = 1 + g·(R(θ, tₘᵢₙ) − 1), with g = 1 + log₁₀ {} / gain in [0, 1]"
_STEP = "sign({0})·|log₁₀ |{0}|| / gain"
_I_SLOPE, _I_CHANGE = _STEP.format("dI/dt"), _STEP.format("ΔI/Δt")

RULES = {
    "VRIQ": Rule(False, Reading.I_LEVEL, _TO_COVERAGE.format("I"), 12, (1, 200), (4, 12)),
    "VRSQ1": Rule(False, Reading.S_LEVEL, _TO_COVERAGE.format("S"), 0.12, (0.02, 5), (0.04, 0.12)),
    "VRSQ2": Rule(False, Reading.S_SHARE, "θ = 1 − 1 / (1 + gain·S)", 0.2, (0.02, 10), (1.3, 4)),
    "VRIG1": Rule(False, Reading.I_SLOPE, f"next θ = θ + {_I_SLOPE}", 120, (20, 1000), (40, 120)),
    "VRIG2": Rule(False, Reading.I_CHANGE, f"next θ = θ + {_I_CHANGE}", 120, (20, 1000), (40, 120)),
    "VRSG1": Rule(False, Reading.S_SLOPE, "next θ = θ + gain·dS/dt", 1, (0.1, 100), (10, 90)),
    "VRSG2": Rule(False, Reading.S_CHANGE, "next θ = θ + gain·ΔS/Δt", 1, (0.1, 100), (10, 90)),
    "IVIIQ": Rule(True, Reading.I_LEVEL, _TO_INTERVAL.format("I"), 50, (2, 200), (50, 125)),
    "IVISQ1": Rule(True, Reading.S_LEVEL, _TO_INTERVAL.format("S"), 2, (0.05, 10), (2, 6)),
    "IVISQ2": Rule(
        True,
        Reading.S_SHARE,
        "tᵥ = tₘᵢₙ + (tₘₐₓ − tₘᵢₙ) / (1 + gain·S)",
        1.2,
        (0.1, 20),
        (0.67, 1.67),
    ),
    "IVIIG1": Rule(True, Reading.I_SLOPE, f"next tᵥ = tᵥ − {_I_SLOPE}", 25, (5, 200), (25, 62)),
    "IVIIG2": Rule(True, Reading.I_CHANGE, f"next tᵥ = tᵥ − {_I_CHANGE}", 25, (5, 200), (25, 62)),
    "IVISG1": Rule(
        True, Reading.S_SLOPE, "next tᵥ = tᵥ − gain·dS/dt", 1.2, (0.1, 100), (0.67, 1.67)
    ),
    "IVISG2": Rule(
        True, Reading.S_CHANGE, "next tᵥ = tᵥ − gain·ΔS/Δt", 1.2, (0.1, 100), (0.67, 1.67)
    ),
}

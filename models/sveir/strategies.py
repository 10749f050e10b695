"""Routine vaccination, regular pulses and adaptive pulses."""

from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from models.inputs import common_fields, routine
from models.inputs.fields import Option, choice, number
from models.inputs.matching_doses import SAME_DOSES, Matchable
from models.inputs.problems import Contradiction
from models.sveir.parameters import SveirParameters
from models.sveir.rules import RULES, labelled
from models.sveir.schedule import Schedule
from models.words.messages import joined, say

MIN_INTERVAL, MAX_INTERVAL = 0.02, 20


def _interval(label: str, help: str, default: float, symbol: str) -> Any:
    return number(
        label,
        help,
        MIN_INTERVAL,
        MAX_INTERVAL,
        default=default,
        unit="years",
        symbol=symbol,
        span=(0.1, 10),
        logarithmic=True,
    )


def _first_pulse() -> Any:
    help = "An early start matters while an outbreak is growing."
    return number("First pulse after", help, 0, 200, default=1.0, unit="years", span=(0, 5))


class SveirStrategy(routine.RoutineStrategy):
    newborn_coverage: float | None = routine.newborn_coverage(advanced=True)

    def schedule(self, parameters: SveirParameters) -> Schedule:
        return Schedule(self.newborns(parameters))


class Routine(SveirStrategy):
    """Only newborns are vaccinated."""

    label = "Routine only"

    kind: Literal["routine"] = "routine"
    newborn_coverage: float | None = routine.newborn_coverage()


class Pulse(SveirStrategy, Matchable):
    """The same share of susceptible people is vaccinated at regular intervals."""

    label = "Regular pulses"
    steadily = say("regular pulses")
    starter: ClassVar[dict[str, Any]] = {"coverage": 0.1}

    kind: Literal["pulse"] = "pulse"
    coverage: float = common_fields.pulse_coverage(symbol="θ")
    interval: float = _interval("Time between pulses", "The wait after each pulse.", 1.0, "tᵥ")
    first_pulse: float = _first_pulse()

    def schedule(self, parameters: SveirParameters) -> Schedule:
        pulses = self.model_dump(include={"first_pulse", "coverage", "interval"})
        return super().schedule(parameters)._replace(**pulses)


_RULE_OPTIONS = {
    name: Option(
        labelled(name),
        joined([rule.meaning, say("As a formula: {formula}", formula=rule.formula)]),
        sets={"gain": rule.gain},
        spans={"gain": rule.span},
    )
    for name, rule in RULES.items()
}


class Adaptive(SveirStrategy):
    """A rule sets each pulse's coverage, or the wait after it, from the state of the epidemic."""

    label = "Adaptive pulses"
    is_fixed = False
    starter: ClassVar[dict[str, Any]] = {"rule": "VRIQ"}
    offers: ClassVar[dict[str, str]] = {
        SAME_DOSES: say("Regular rival, same doses"),
        "paper": "Regular rival, paper's eq. 47",
    }

    kind: Literal["adaptive"] = "adaptive"
    rule: str = choice("Rule", "What is watched, and what is changed.", _RULE_OPTIONS)
    gain: float = number(
        "Gain",
        "The constant in the rule's formula. If it is left out, the rule's own default is used.",
        1e-6,
        1e6,
        default=12.0,
        symbol="C or a",
        span=(0.02, 200),
        logarithmic=True,
    )
    coverage: float = common_fields.pulse_coverage(default=0.05, symbol="θ")
    interval: float = _interval(
        "Time between pulses", "A rule that adapts the wait starts from this one.", 1.0, "tᵥ"
    )
    first_pulse: float = _first_pulse()
    min_interval: float = _interval("Shortest wait", "For rules that adapt it.", 0.41, "tₘᵢₙ")
    max_interval: float = _interval("Longest wait", "For rules that adapt it.", 1.5, "tₘₐₓ")

    @model_validator(mode="before")
    @classmethod
    def _gain_suits_the_rule(cls, fields: Any) -> Any:
        rule = RULES.get(str(fields.get("rule"))) if isinstance(fields, dict) else None
        return {"gain": rule.gain, **fields} if rule else fields

    @model_validator(mode="after")
    def _intervals_are_in_order(self) -> Self:
        if self.min_interval > self.max_interval:
            raise Contradiction(
                ("min_interval", "max_interval"),
                f"the shortest wait, {self.min_interval:g} years, may not be longer than the "
                f"longest, {self.max_interval:g}.",
            )
        return self

    def demands(self, parameters: Any) -> tuple[float, float]:
        """A rule that adapts coverage may call for all of it."""
        return super().demands(parameters) if RULES[self.rule].adapts_interval else (1.0, 1.0)

    def unused_fields(self) -> tuple[str, ...]:
        return RULES[self.rule].unused_fields

    def schedule(self, parameters: SveirParameters) -> Schedule:
        pulses = self.model_dump(include=set(Schedule._fields) - {"rule", "newborn_coverage"})
        return super().schedule(parameters)._replace(rule=RULES[self.rule].code, **pulses)


AnyStrategy = Annotated[Routine | Pulse | Adaptive, Field(discriminator="kind")]

ROUTINE_PROGRAMME = Routine(name="Routine programme")

"""Routine, sinusoidal, square-window and pulse vaccination (section 6)."""

from typing import Annotated, Any, ClassVar, Literal

from pydantic import Field

from models.family.schedule import Phase, window
from models.inputs import common_fields, routine
from models.inputs.fields import share, time_of_year
from models.inputs.routine import RoutineStrategy
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.schedule import Schedule


class SeirDelayStrategy(RoutineStrategy):
    def schedule(self, parameters: SeirDelayParameters) -> Schedule:
        return Schedule((Phase(0.0, self.newborns(parameters)),))


class Routine(SeirDelayStrategy):
    """The same share of newborns is vaccinated all year."""

    label = "Steady routine"

    kind: Literal["routine"] = "routine"


class Sinusoid(SeirDelayStrategy):
    """Newborn coverage rises and falls smoothly through the year."""

    label = "Seasonal wave"
    starter: ClassVar[dict[str, Any]] = {"amplitude": 0.25, "newborn_coverage": 0.5}

    kind: Literal["sinusoid"] = "sinusoid"
    amplitude: float = share(
        "Swing", "How far coverage rises above its mean, and falls below.", span=(0, 0.5)
    )
    timing: float = time_of_year("Highest on", "When coverage peaks.", default=0.0)

    def schedule(self, parameters: SeirDelayParameters) -> Schedule:
        return super().schedule(parameters)._replace(amplitude=self.amplitude, crest=self.timing)

    def demands(self, parameters: Any) -> tuple[float, float]:
        return self.newborns(parameters) + self.amplitude, 1.0


class Window(SeirDelayStrategy):
    """Newborns are vaccinated during part of the year only."""

    label = "Part of the year"
    starter: ClassVar[dict[str, Any]] = {"duration": 0.5, "newborn_coverage": 1.0}

    kind: Literal["window"] = "window"
    duration: float = common_fields.duration()
    timing: float = time_of_year("Centred on", "The middle of the window.", default=0.0)

    def schedule(self, parameters: SeirDelayParameters) -> Schedule:
        return Schedule(window(self.timing, self.duration, self.newborns(parameters), 0.0))


class Pulse(SeirDelayStrategy):
    """Once a year, a share of the susceptible people is vaccinated too."""

    label = "Yearly pulse"
    starter: ClassVar[dict[str, Any]] = {"coverage": 0.5}

    kind: Literal["pulse"] = "pulse"
    newborn_coverage: float | None = routine.newborn_coverage(advanced=True)
    coverage: float = common_fields.pulse_coverage(symbol="θ")
    timing: float = time_of_year("Date", "The day of the pulse.", default=0.0)

    def schedule(self, parameters: SeirDelayParameters) -> Schedule:
        level = self.newborns(parameters)
        return Schedule((Phase(0.0, level), Phase(self.timing, level, self.coverage)))


AnyStrategy = Annotated[Routine | Sinusoid | Window | Pulse, Field(discriminator="kind")]

ROUTINE_PROGRAMME = Routine(name="Routine programme")

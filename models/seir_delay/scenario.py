"""The scenario document of this family."""

from typing import Literal, Self

from pydantic import model_validator

from models.inputs import opening
from models.inputs.document import Scenario, horizon
from models.inputs.fields import Whole
from models.inputs.problems import Contradiction
from models.seir_delay.parameters import SeirDelayParameters
from models.seir_delay.strategies import AnyStrategy, Sinusoid


class SeirDelayScenario(Scenario[SeirDelayParameters, AnyStrategy]):
    """A delayed SEIR disease and the yearly schedules to compare."""

    model: Literal["seir-delay"] = "seir-delay"
    years: float = horizon(50)
    start_time: float = opening.start_time()
    run_in_years: Whole = opening.run_in_years()

    @model_validator(mode="after")
    def _waves_stay_in_range(self) -> Self:
        for path, strategy in self.programmes().items():
            if isinstance(strategy, Sinusoid):
                mean, swing = strategy.newborns(self.parameters), strategy.amplitude
                if swing > (room := min(mean, 1 - mean)) + 1e-12:
                    raise Contradiction(
                        [f"{path}.{name}" for name in ("amplitude", "newborn_coverage")],
                        f"coverage would run from {100 * (mean - swing):.6g}% to "
                        f"{100 * (mean + swing):.6g}%. To stay within 0 to 100% around this mean, "
                        f"the swing may be at most {100 * room:.6g}%.",
                    )
        return self

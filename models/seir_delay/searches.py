"""The strategies that the optimiser tries."""

from typing import Any

from models.family.search import Limits, Search, between, day_of
from models.inputs.document import Scenario
from models.inputs.fields import DAYS_PER_YEAR
from models.seir_delay.strategies import Pulse, Routine, Sinusoid, Window


def searches(scenario: Scenario[Any, Any], limits: Limits) -> list[Search[Any]]:
    most, shortest = limits.max_coverage, max(limits.min_duration, 1 / DAYS_PER_YEAR)

    def sinusoid(effort: float, timing: float) -> Sinusoid:
        mean = effort * most
        return Sinusoid(
            newborn_coverage=mean, amplitude=min(mean, most - mean), timing=day_of(timing)
        )

    def window(effort: float, length: float, timing: float) -> Window:
        duration = between(shortest, 1, length)
        return Window(newborn_coverage=effort * most, duration=duration, timing=day_of(timing))

    def pulse(effort: float, newborns: float, timing: float) -> Pulse:
        coverage = min(round(newborns * most, 2), most)
        return Pulse(coverage=effort * most, newborn_coverage=coverage, timing=day_of(timing))

    routine: Search[Any] = Search(lambda effort: Routine(newborn_coverage=effort * most))
    return [routine, Search(sinusoid, 1), Search(window, 2), Search(pulse, 2)]

"""The strategies that the optimiser tries."""

from typing import Any

from models.family.search import Limits, Search, along, between, day_of, newborn_range
from models.inputs.document import Scenario
from models.inputs.fields import DAYS_PER_YEAR
from models.seir_delay.strategies import Pulse, Routine, Sinusoid, Window


def searches(scenario: Scenario[Any, Any], limits: Limits) -> list[Search[Any]]:
    most, shortest = limits.max_coverage, max(limits.min_duration, 1 / DAYS_PER_YEAR)
    least, highest = births = newborn_range(scenario, limits)

    def sinusoid(effort: float, timing: float) -> Sinusoid:
        mean = along(births, effort)
        return Sinusoid(
            newborn_coverage=mean, amplitude=min(mean, highest - mean), timing=day_of(timing)
        )

    def window(effort: float, length: float, timing: float) -> Window:
        duration = between(shortest, 1, length)
        return Window(newborn_coverage=effort * most, duration=duration, timing=day_of(timing))

    def pulse(effort: float, newborns: float, timing: float) -> Pulse:
        coverage = along(births, newborns, 2)
        return Pulse(coverage=effort * most, newborn_coverage=coverage, timing=day_of(timing))

    routine: Search[Any] = Search(lambda effort: Routine(newborn_coverage=along(births, effort)))
    # A window leaves out those born outside it, so it cannot hold their coverage.
    windows: list[Search[Any]] = [] if least else [Search(window, 2)]
    return [routine, Search(sinusoid, 1), *windows, Search(pulse, 2)]

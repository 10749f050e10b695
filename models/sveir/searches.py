"""The strategies that the optimiser tries."""

from functools import partial
from typing import Any

from models.family.search import Limits, Search, along, between, newborn_range
from models.inputs.document import Scenario
from models.sveir.rules import RULES
from models.sveir.strategies import Adaptive, Pulse, Routine

_SHORTEST_WAIT = 0.1


def searches(scenario: Scenario[Any, Any], limits: Limits) -> list[Search[Any]]:
    most, births = limits.max_coverage, newborn_range(scenario, limits)
    # At least two pulses within the horizon, or its costs would hide the schedule's.
    longest = min(max(scenario.years / 2, _SHORTEST_WAIT), limits.max_interval)

    def pulse(effort: float, newborns: float, wait: float, delay: float) -> Pulse:
        interval = between(_SHORTEST_WAIT, longest, wait)
        return Pulse(
            coverage=effort * most,
            interval=interval,
            first_pulse=round(delay * interval, 2),
            newborn_coverage=along(births, newborns, 2),
        )

    def adaptive(name: str, strength: float, gain: float, delay: float) -> Adaptive:
        return Adaptive(
            rule=name,
            gain=between(*RULES[name].span, gain),
            coverage=min(round(strength**2, 3), most),
            first_pulse=round(delay, 2),
            newborn_coverage=max(min(scenario.parameters.routine_coverage, most), births[0]),
        )

    # A rule that adapts coverage may call for all of it.
    allowed = [name for name, rule in RULES.items() if rule.adapts_interval or most == 1]
    return [
        Search(lambda effort: Routine(newborn_coverage=along(births, effort))),
        Search(pulse, 3),
        *(Search(partial(adaptive, name), 2, is_monotone=False) for name in allowed),
    ]

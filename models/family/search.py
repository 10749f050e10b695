"""How a family describes its strategies to the optimiser."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Generic

from pydantic import Field

from models.inputs.document import S, Scenario
from models.inputs.fields import DAYS_PER_YEAR, Frozen, Option, choice, number, share

LONGEST_WAIT = 10.0
"""Years. As a limit it means none, so a rarer schedule of the user's own still competes."""


def _either(label: str, help: str, **labels: str) -> Any:
    options = {name: Option(text) for name, text in labels.items()}
    return choice(label, help, options, default=next(iter(labels)))


def _switch(description: str) -> Any:
    return Field(False, strict=True, description=description)


class Limits(Frozen):
    """What may be changed, what can be done in practice, and how strategies are judged."""

    max_coverage: float = share(
        "Highest feasible coverage",
        "Of a routine dose, and of those whom one campaign, pulse, season or year is meant for.",
        default=1.0,
    )
    min_duration: float = number(
        "Shortest campaign",
        "Where a family has campaigns, anything above zero rules out its one-day pulses.",
        0,
        1,
        default=0.0,
        display="days",
    )
    max_interval: float = number(
        "Longest wait between rounds",
        "For regular pulses and campaigns. In long gaps, imported cases can start outbreaks.",
        1,
        LONGEST_WAIT,
        default=LONGEST_WAIT,
        unit="years",
    )
    target_r: float = number(
        "Eliminate means R at most",
        "Lower it for a wider margin of safety.",
        0.01,
        1,
        default=0.999,
    )
    goal: str = _either(
        "Goal",
        "When there is no budget.",
        eliminate="The fewest doses that eliminate",
        minimise="The least disease",
    )
    count: str = _either(
        "Doses counted", "In the goal and the budget.", vc="VC", doses="All, to the immune too"
    )
    minimise: str = _either(
        "Disease counted", "What is made least.", dc="DC", rank_by="What the scenario ranks on"
    )
    long_run: bool = _switch("Judge once the disease has settled, and not within the horizon.")
    hold_newborns: bool = _switch("Keep newborn coverage at the baseline's or above.")
    no_outbreaks: bool = _switch("A schedule under which outbreaks go on does not eliminate.")
    any_pace: bool = _switch(
        "Let routine coverage rise faster than in the best tenth of countries."
    )
    vary: tuple[str, ...] = Field(
        (), max_length=6, description="Paths of one strategy's fields, to search those alone."
    )


def newborn_coverage(strategy: Any, parameters: Any) -> float:
    """Without a strategy, or where it leaves this open, that of the routine programme in place."""
    own = getattr(strategy, "newborn_coverage", None)
    return float(getattr(parameters, "routine_coverage", 0.0) if own is None else own)


def newborn_range(scenario: Scenario[Any, Any], limits: Limits) -> tuple[float, float]:
    """What is reached today is feasible, whatever the limit on coverage."""
    least = newborn_coverage(scenario.current, scenario.parameters) * limits.hold_newborns
    return least, max(limits.max_coverage, least)


def breaches(scenario: Scenario[Any, Any], limits: Limits, strategy: Any) -> dict[str, float]:
    """What a strategy demands beyond the limits, by the name of the limit."""
    coverage, duration = strategy.demands(scenario.parameters)
    newborns = newborn_coverage(strategy, scenario.parameters)
    wait, (least, most) = strategy.years_between_rounds, newborn_range(scenario, limits)
    checks = {
        "max_coverage": (coverage, coverage <= most + 1e-12),
        "min_duration": (duration, duration >= limits.min_duration),
        "max_interval": (wait, min(wait, LONGEST_WAIT) <= limits.max_interval),
        "hold_newborns": (newborns, newborns >= least),
    }
    return {name: demand for name, (demand, is_met) in checks.items() if not is_met}


@dataclass(frozen=True)
class Search(Generic[S]):
    """Strategies of one kind. `build` takes an effort and then a shape, all from 0 to 1.

    More effort must mean more doses and a lower R, unless `is_monotone` is false. It may
    return None for a shape that is not allowed.
    """

    build: Callable[..., Any]
    dimensions: int = 0
    starts: Sequence[Sequence[Any]] = ()
    """Shapes known to be promising."""
    is_monotone: bool = True
    has_effort: bool = True
    """If not, `build` ignores the effort, and each shape meets the goal or fails it as it is."""
    choices: Sequence[Sequence[Any]] = ()
    """If given, a shape is one of these values in each dimension, and not a place from 0 to 1."""


def along(ends: tuple[float, float], place: float, decimals: int | None = None) -> float:
    """On a linear scale, and rounded where that stays within the range."""
    low, high = ends
    value = low + place * (high - low)
    return min(max(value if decimals is None else round(value, decimals), low), high)


def day_of(share_of_year: float) -> float:
    return round(share_of_year * DAYS_PER_YEAR) % DAYS_PER_YEAR / DAYS_PER_YEAR


def between(low: float, high: float, place: float) -> float:
    """On a logarithmic scale, and in three digits where that stays within the range."""
    return min(max(float(f"{low * (high / low) ** place:.3g}"), low), high)

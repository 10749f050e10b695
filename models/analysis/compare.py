"""Running every strategy of a scenario beside the baseline."""

from models.family.base import Family
from models.family.comparison import Comparison
from models.family.looks import HasQuickRun
from models.family.results import Entry
from models.inputs.document import P, S, Scenario
from models.inputs.naming import with_names
from models.numerics.workers import CallRunner, on_all_cores
from models.registry import FAMILIES

__all__ = ["Comparison", "Entry", "compare"]


def to_run(scenario: Scenario[P, S], mapper: CallRunner, skip_hidden: bool) -> list[tuple[int, S]]:
    """The baseline and what each card stands for, each with its owner."""
    family = FAMILIES[scenario.model]
    solved = family.expanded(scenario, mapper, skip_hidden=skip_hidden)
    everything = enumerate([family.baseline_of(scenario), *solved.strategies])
    return [(owner, s) for owner, s in everything if not (skip_hidden and s.hidden)]


def compare(
    scenario: Scenario[P, S],
    mapper: CallRunner = on_all_cores,
    *,
    skip_hidden: bool = False,
    at_a_glance: bool = False,
) -> Comparison[P, S]:
    """At a glance, a family that `HasQuickRun` takes only its first look."""
    family: Family[P, S] = FAMILIES[scenario.model]
    scenario = with_names(scenario)
    chosen = to_run(scenario, mapper, skip_hidden)
    calls = [(scenario.parameters, s.programme(), scenario.years) for _, s in chosen]
    runs = mapper(family.first_look if isinstance(family, HasQuickRun) else family.run, calls)
    looks = []
    if isinstance(family, HasQuickRun) and not at_a_glance:
        looks = family.second_looks(calls, runs, mapper)
        runs = [look.added_to(run) for look, run in zip(looks, runs, strict=True)]
    cards = None, *scenario.strategies
    entries = [
        Entry(owner, s, run, cards[owner]) for (owner, s), run in zip(chosen, runs, strict=True)
    ]
    return Comparison(family, scenario, entries, mapper, any(look.is_telling for look in looks))

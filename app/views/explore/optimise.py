"""The optimiser's answer, and the frontier behind the user's strategies."""

from collections.abc import Iterator
from typing import Any

from app.display.formatting import cell, describe_strategy, rough_count
from app.display.panels import Button, Panel, Verdict
from app.views.compare import cost_plane
from app.views.forms import FormBuilder
from app.views.summary import summary_sheet
from app.views.verdict import outbreak_notes
from models.analysis.compare import Comparison, compare
from models.analysis.optimise import optimise
from models.family.exhibits import Trace
from models.family.search import Limits
from models.inputs.fields import Quantity, quantities

_GOALS = {"eliminate": "Fewest doses that eliminate", "budget": "Least disease within a budget"}
_BUDGET = Quantity("", "Over the whole horizon, counted as in the table.", 0, 1e15)
_WORSE_AT_FIRST = (
    "Within the horizon it has more disease than the baseline: this goal looks only at doses and "
    "the long run. For less disease, search within a budget."
)
_CLOSER_ROUNDS = "To prevent that, shorten the longest wait between rounds, or ask for a lower R."
_NOTHING = "Nothing within these limits meets the goal. Try a higher coverage or budget."


def optimiser_panels(form: FormBuilder) -> Iterator[Panel]:
    screen, budget = form.screen, None
    if form.choose("goal", "Goal", _GOALS) == "budget":
        people, first = screen.comparison.people, screen.comparison.entries[:2][-1]
        spent = float(f"{(first.run.vaccination_cost.value or 1) * people:.3g}")
        label = "Budget, in doses" if screen.counts_people else "Budget, as VC"
        budget = form.number("budget", label, _BUDGET, spent) / people
    asked = {n: q for n, q in quantities(Limits).items() if budget is None or n != "target_r"}
    limits = Limits(
        **{n: form.number(n, q.label, q, getattr(Limits(), n)) for n, q in asked.items()}
    )
    scenario = screen.scenario
    bare = scenario.without_words()
    if (optimum := form.job("optimise", "Search", optimise, bare, budget, limits)) is None:
        return

    frontier = Trace(
        "Least disease found for each cost",
        [point.vaccination_cost for point in optimum.frontier],
        [point.disease_cost for point in optimum.frontier],
        "faint",
        texts=[describe_strategy(point.strategy) for point in optimum.frontier],
        edits=[
            {"add": point.strategy.model_dump(mode="json") | {"name": "From the frontier"}}
            for point in optimum.frontier
        ],
    )
    if optimum.strategy is None:
        yield Panel(Verdict(_NOTHING))
        yield Panel(cost_plane(screen, screen.comparison, frontier))
        return

    is_new = optimum.existing is None
    best = optimum.strategy if is_new else scenario.strategies[optimum.existing]
    shown = (*scenario.strategies[:15], best) if is_new else scenario.strategies
    comparison, alone = (
        compare(scenario.model_copy(update={"strategies": some}), screen.mapper, skip_hidden=hide)
        for some, hide in ((shown, True), ((best,), False))
    )
    lead = "The best found is" if is_new else f"Nothing found clearly beats your {best.title}:"
    verdict = Verdict(
        f"{lead} {describe_strategy(best)}.",
        "Strategies within 0.1% of each other count as equal.",
        _warnings(alone, budget is None),
        [_figures(alone)],
    )
    add = Button("Add as a strategy", {"add": best.model_dump(mode="json"), "view": "compare"})
    yield Panel(verdict, [add] * is_new)
    yield Panel(cost_plane(screen, comparison, frontier))
    yield Panel(summary_sheet(comparison))


def _figures(alone: Comparison[Any, Any]) -> str:
    (entry,), baseline = alone.strategies, alone.baseline.run
    run, hints = entry.run, entry.strategy.hints(alone.scenario.parameters).values()
    costs = f"has a VC of {cell(run.vaccination_cost)} and a DC of {cell(run.disease_cost)}"
    if run.infections and baseline.infections:
        doses, cases, before = (
            rough_count(figure.value * alone.people)
            for figure in (run.vaccination_cost, run.infections, baseline.infections)
        )
        costs = f"takes {doses} doses and leaves {cases} cases, against the baseline's {before}"
    r = f" Its R is {cell(run.reproduction_number)}." * (run.reproduction_number is not None)
    return " ".join([f"It {costs}.{r}", *(f"{hint.rstrip('.')}." for hint in hints)])


def _warnings(alone: Comparison[Any, Any], is_to_eliminate: bool) -> list[str]:
    (entry,), notes = alone.strategies, []
    if is_to_eliminate and alone.averted(entry).value < 0:
        notes.append(_WORSE_AT_FIRST)
    if alone.lasting_outbreak(entry):
        notes += [*outbreak_notes(alone), _CLOSER_ROUNDS]
    return notes

"""The optimiser's answer, and the frontier behind the user's strategies."""

from collections.abc import Iterator

from app.formatting import cell, describe_strategy
from app.views.compare import cost_plane
from app.views.forms import FormBuilder
from app.views.screen import Button, Panel, Verdict
from app.views.summary import summary_sheet
from models.analysis.compare import compare
from models.analysis.optimise import optimise
from models.exhibits import Trace
from models.fields import Quantity, quantities
from models.search import Limits

_GOALS = {"eliminate": "Fewest doses that eliminate", "budget": "Least disease within a budget"}
_BUDGET = Quantity("", "In the units of the table's vaccination cost.", 0, 1e6)
_NOTHING = "Nothing within these limits meets the goal. Try a higher coverage or budget."


def optimiser_panels(form: FormBuilder) -> Iterator[Panel]:
    screen, budget = form.screen, None
    if form.choose("goal", "Goal", _GOALS) == "budget":
        spent = screen.comparison.entries[
            min(1, len(screen.comparison.entries) - 1)
        ].run.vaccination_cost
        budget = form.number("budget", "Budget, as VC", _BUDGET, float(f"{spent.value or 1:.3g}"))
    asked = {n: q for n, q in quantities(Limits).items() if budget is None or n != "target_r"}
    limits = Limits(
        **{n: form.number(n, q.label, q, getattr(Limits(), n)) for n, q in asked.items()}
    )
    scenario = screen.scenario
    bare = scenario.model_copy(
        update={"strategies": tuple(s.programme() for s in scenario.strategies)}
    )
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
    comparison = compare(
        scenario.model_copy(update={"strategies": shown}), screen.mapper, skip_hidden=True
    )
    run = screen.mapper(
        screen.family.run, [(scenario.parameters, best.programme(), scenario.years)]
    )[0]
    lead = "The best found is" if is_new else f"Nothing found clearly beats your {best.title}:"
    caption = (
        f"Its vaccination cost is {cell(run.vaccination_cost)}, its disease cost "
        f"{cell(run.disease_cost)} and its R {cell(run.reproduction_number)}. Strategies within "
        "0.1% of each other count as equal. If rounds are years apart, R is an average over the "
        "gaps, in which an imported case could still start an outbreak."
    )
    add = Button("Add as a strategy", {"add": best.model_dump(mode="json"), "view": "compare"})
    yield Panel(Verdict(f"{lead} {describe_strategy(best)}.", caption), [add] * is_new)
    yield Panel(cost_plane(screen, comparison, frontier))
    yield Panel(summary_sheet(comparison))

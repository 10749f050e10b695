"""`vaxboard optimise`"""

from argparse import Namespace

from app.commands.streams import load_scenario, progress_bar, tell, write_result
from app.display.formatting import describe_strategy
from app.views.summary import summary_sheet
from app.views.verdict import caveats
from models.analysis.compare import compare
from models.analysis.optimise import optimise
from models.family.search import Limits
from models.inputs.validation import validate

_NOTHING = "Nothing within the limits meets the goal."


def main(options: Namespace) -> None:
    scenario = load_scenario(options.file)
    given = {
        name: value for name in Limits.model_fields if (value := getattr(options, name)) is not None
    }
    limits = validate(Limits, given)
    with progress_bar("Searching") as report:
        optimum = optimise(scenario, options.budget, limits, options.seed, report)
    best = optimum.strategy
    comparison = compare(scenario.model_copy(update={"strategies": (best,) if best else ()}))
    document = {
        "strategy": best and best.model_dump(mode="json"),
        "result": best and comparison.results()["strategies"][0],
        "reason": None if best else _NOTHING,
        "frontier": [[point.vaccination_cost, point.disease_cost] for point in optimum.frontier],
    }
    write_result(options.format, document, lambda: summary_sheet(comparison))
    tell(f"The best found is {describe_strategy(best)}." if best else _NOTHING)
    for note in caveats(comparison):
        tell(f"Note: {note}")

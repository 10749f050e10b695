"""`vaxboard optimise`"""

from argparse import Namespace

from app.commands.streams import load_scenario, progress_bar, tell, write_result
from app.display.formatting import describe_strategy
from app.views.summary import summary_for_reading, summary_sheet
from app.views.trust import status_notes
from app.views.verdict import caveats
from models.family.search import Limits
from models.notebook import optimise


def main(options: Namespace) -> None:
    scenario = load_scenario(options.file)
    limits = {
        name: value for name in Limits.model_fields if (value := getattr(options, name)) is not None
    }
    with progress_bar("Searching") as report:
        best = optimise(
            scenario,
            options.budget,
            spend=options.spend,
            seed=options.seed,
            report=report,
            changes=options.changes,
            **limits,
        )
    sheet = summary_sheet if options.format == "csv" else summary_for_reading
    document, comparison = best.document(), best.comparison
    write_result(options.format, document, lambda: sheet(comparison))
    if best.strategy:
        tell(f"The best found is {describe_strategy(best.strategy)}.")
    if document["reason"]:
        tell(document["reason"])
    for note in [*status_notes(comparison), *caveats(comparison)]:
        tell(f"Note: {note}")

"""`vaxboard fit`"""

from argparse import Namespace
from dataclasses import replace

from app.commands.data import load_series
from app.commands.streams import load_scenario, progress_bar, tell, write_result
from app.views.data.fit import estimate_sheet
from models.fitting.fit import fit, plan_fit
from models.fitting.taking_up import changes


def main(options: Namespace) -> None:
    scenario = load_scenario(options.file)
    plan = plan_fit(
        scenario,
        load_series(options),
        first_year=options.first_year,
        last_year=options.last_year,
        holdout_from=options.holdout_from,
        per_100k=options.per_100k,
        in_place=options.in_place,
        held=tuple(options.hold),
        reporting_rate=options.reporting_rate,
    )
    with progress_bar("Fitting") as report:
        found = fit(replace(plan, seed=options.seed), report)
    document = {
        "scenario": scenario.document() | changes(scenario, plan, found),
        "start_year": found.start_year,
        "reporting_rate": found.reporting_rate,
        "dispersion": found.dispersion,
        "intervals": {
            name: [interval.low, interval.high] for name, interval in found.intervals.items()
        },
        "estimates": {name: interval.value for name, interval in found.intervals.items()},
        "holdout": found.holdout and found.holdout._asdict(),
        "warnings": found.findings,
    }
    write_result(options.format, document, lambda: estimate_sheet(found))
    for finding in found.findings:
        tell(f"Note: {finding}")

"""`vaxboard fit`"""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from app.commands.data import load_series
from app.commands.streams import load_scenario, progress_bar, tell, write_result
from app.views.data.fit import estimate_sheet
from models.fitting.fit import VACCINATION_UNKNOWN, fit, plan_fit
from models.fitting.taking_up import document
from models.inputs.problems import refusal
from models.inputs.wording import shown

_ADVICE = " Give the scenario a “current” programme, or pass --unvaccinated if nobody was."


def _ranges(texts: list[str]) -> dict[str, Any]:
    ranges = {}
    for text in texts:
        name, equals, ends = text.removeprefix("parameters.").partition("=")
        if not equals or name in ranges:
            raise refusal("range", f"{shown(text)} is not allowed; use NAME=LO:HI, once a name.")
        ranges[name] = ends.split(":")
    return ranges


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
        unvaccinated=options.unvaccinated,
        ranges=_ranges(options.range),
    )
    with progress_bar("Fitting") as report:
        found = fit(replace(plan, seed=options.seed), report)
    write_result(options.format, document(scenario, plan, found), lambda: estimate_sheet(found))
    for finding in found.findings:
        tell(f"Note: {finding}{_ADVICE * (finding == VACCINATION_UNKNOWN)}")

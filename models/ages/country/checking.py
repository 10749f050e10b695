"""Whether the modelled past has a plausible number of infections for the cases reported."""

from statistics import fmean

from models.ages.data.diseases import usual_completeness
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.scenario import AgesScenario
from models.ages.solver.dynamics import by_year, run_in
from models.family.history import Check, Status
from models.numerics.workers import CallRunner

RECENT_YEARS, FEWEST_YEARS = 15, 5
_CUSHION = 3
"""Cases a year, added to both sides so that a country with none can agree."""


def past_infections(parameters: AgesParameters) -> dict[int, float]:
    """Per head, by calendar year. Empty if a serosurvey takes the run-in's place."""
    if (monthly := run_in(parameters, 1.0).infections) is None:
        return {}
    yearly = by_year(monthly).tolist()
    return dict(enumerate(yearly, parameters.start_year - len(yearly)))


def reporting_rate(reported: float, modelled: float) -> float:
    return (reported + _CUSHION) / (modelled + _CUSHION)


def check(scenario: AgesScenario, mapper: CallRunner) -> Check:
    if reason := _why_unchecked(scenario):
        observed = tuple(filter(scenario.parameters.observed, ("deaths", "severe")))
        return Check("unchecked", _completeness(scenario), reason=reason, observed=observed)
    return judged(scenario, mapper(past_infections, [(scenario.parameters,)])[0])


def judged(scenario: AgesScenario, infections: dict[int, float]) -> Check:
    """The scenario's reported cases against these infections per head."""
    counts, (low, high) = _recent_counts(scenario), _completeness(scenario)
    reported = fmean(counts.values())
    # Reported cases are the whole country's.
    places = scenario.parameters.places
    modelled = (
        scenario.population
        / ((places and places.part) or 1)
        * fmean(infections[year] for year in counts)
    )
    rate = reporting_rate(reported, modelled)
    status: Status = "too_few" if rate > high else "too_many" if rate < low else "agrees"
    return Check(
        status, (low, high), tuple(counts), rate, reported, modelled, "", scenario.is_matched
    )


def _completeness(scenario: AgesScenario) -> tuple[float, float]:
    if scenario.reported and (own := scenario.reported.completeness):
        return own[0], own[1]
    return usual_completeness(scenario.parameters.disease, scenario.parameters.country)


def _recent_counts(scenario: AgesScenario) -> dict[int, float]:
    reported, start = scenario.reported, scenario.start_year
    pairs = zip(reported.years, reported.cases, strict=True) if reported else ()
    return {int(year): cases for year, cases in pairs if start - RECENT_YEARS <= year < start}


def _why_unchecked(scenario: AgesScenario) -> str:
    if scenario.parameters.susceptible_now:
        return "The scenario starts from a serosurvey, so it has no modelled past to check."
    if not (scenario.reported and scenario.reported.years):
        return "No reported cases have been given to check the model against."
    if (years := len(_recent_counts(scenario))) < FEWEST_YEARS:
        start = scenario.start_year
        return (
            f"The check needs reported cases for at least {FEWEST_YEARS} of the years "
            f"{start - RECENT_YEARS} to {start - 1}, and has them for {years or 'none'}."
        )
    return ""

"""What some parameters come to, in terms that an analyst knows."""

from collections.abc import Iterator

from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.strategies import Schedule
from models.ages.options.cards import least_reached
from models.ages.solver.dynamics import mean_age_unvaccinated, observed_scale
from models.ages.solver.timetable import last_years_routine
from models.inputs.document import Scenario
from models.inputs.ranges import is_typed
from models.words.amounts import short
from models.words.messages import say

_USUAL_COVERAGE = 0.8
_MEAN_AGE = "Without vaccination, the mean age at infection is {age} years."
_MEAN_AGE_WITH_REPEATS = (
    "Without vaccination, the mean age at infection is {age} years, counting repeat infections. "
    "First infections come earlier."
)


def beside_fields(scenario: Scenario[AgesParameters, Schedule]) -> Iterator[tuple[str, str]]:
    parameters = scenario.parameters
    if scenario.own_values("efficacy"):
        yield "parameters.efficacy", "It does not apply to doses that have their own."
    if (age := mean_age_unvaccinated(parameters)) is not None:
        sentence = _MEAN_AGE_WITH_REPEATS if parameters.immunity_years else _MEAN_AGE
        yield "parameters.r0", sentence.format(age=f"{age:.1f}" if age < 10 else f"{age:.0f}")
    today = next((d.coverage for d in last_years_routine(parameters) if 0 < d.coverage < 1), None)
    if hint := least_reached(parameters, today or _USUAL_COVERAGE):
        yield "parameters.unevenness", hint
    for own in scenario.uncertainty.inputs if scenario.uncertainty else ():
        if own.path.startswith("parameters.") and is_typed(scenario, own):
            yield (
                own.path,
                say("The answer uses the range that you gave under Economics, and not this value."),
            )
    for harm in filter(parameters.observed, ("deaths", "severe")):
        scale = short(observed_scale(parameters, harm))
        yield f"parameters.observed_{harm}", f"The risks by age are multiplied by {scale}."

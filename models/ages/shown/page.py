"""What this family puts on its page."""

from collections.abc import Iterator, Mapping, Sequence
from typing import ClassVar

from models.ages.country.assumptions import assumptions_of, supplied_inputs
from models.ages.deadline import deadline
from models.ages.inputs.parameters import AgesParameters
from models.ages.inputs.scenario import AgesScenario
from models.ages.inputs.strategies import Schedule
from models.ages.presets import PRESETS
from models.ages.profile import profile
from models.ages.shown.campaign import the_campaign
from models.ages.shown.cautions import about_the_plans, about_the_setting
from models.ages.shown.charts import charts
from models.ages.shown.description import describe
from models.ages.shown.hints import beside_fields
from models.ages.shown.past import the_past
from models.ages.shown.places import place_map
from models.ages.shown.susceptibility import who_is_susceptible
from models.ages.solver.timetable import last_years_routine
from models.ages.targeting import Compared, beside_national
from models.family.base import Chooser
from models.family.cohorts import FollowsCohorts
from models.family.exhibits import Exhibit
from models.family.targeting import Targets
from models.family.yearly import ChartsYears
from models.inputs.document import OUTCOMES, Scenario
from models.words.amounts import age, percent


class AgesPage(
    ChartsYears[AgesParameters, Schedule],
    FollowsCohorts[AgesParameters, Schedule],
    Targets[AgesParameters, Schedule],
):
    title = "Plan by age"
    question = "Which doses and campaigns, at which ages?"
    summary = (
        "A real country's population and programme. Compare routine doses and campaigns by age, "
        "see who is still susceptible, and map where to go first."
    )
    presets = PRESETS
    beside_national = staticmethod(beside_national)
    place_map = staticmethod(place_map)
    deadline = staticmethod(deadline)
    immunity_profile = staticmethod(profile)
    next_campaign = staticmethod(the_campaign)

    own_views: ClassVar[Mapping[str, str]] = {"susceptible": "Who is susceptible"}

    def exhibits(self, view: str, comparison: Compared) -> list[Exhibit]:
        if view == "history":
            return list(the_past(comparison))
        return describe(comparison.scenario.parameters) if view == "model" else []

    def hints(self, scenario: Scenario[AgesParameters, Schedule]) -> Mapping[str, str]:
        return dict(beside_fields(scenario))

    def card_offered(
        self, offer: str, scenario: Scenario[AgesParameters, Schedule], index: int
    ) -> Schedule:
        return self.solved_at(scenario, index)

    def supplied(self, scenario: Scenario[AgesParameters, Schedule]) -> Mapping[str, str]:
        assert isinstance(scenario, AgesScenario)
        return dict(supplied_inputs(scenario))

    def assumptions(self, scenario: Scenario[AgesParameters, Schedule]) -> Sequence[str]:
        assert isinstance(scenario, AgesScenario)
        return [text for _, text in assumptions_of(scenario)]

    def own_view(self, key: str, comparison: Compared, choose: Chooser) -> Iterator[Exhibit]:
        return who_is_susceptible(comparison, choose)

    def yearly_charts(self, comparison: Compared, choose: Chooser) -> Iterator[Exhibit]:
        return charts(comparison, choose)

    def outcomes(self, parameters: AgesParameters) -> Mapping[str, str]:
        counted = {"infections": "infections"}
        if parameters.fatality:
            counted["deaths"] = "deaths"
        if parameters.severe:
            name = parameters.severe.name.strip() or OUTCOMES["severe"]
            counted["severe"] = name.lower() if name[1:].islower() else name
        if parameters.rubella:
            counted = {name: f"measles {words}" for name, words in counted.items()}
            counted["congenital"] = "congenital cases"
        return counted | ({"dalys": "DALYs"} if parameters.opening.daly_weights else {})

    def baseline_gist(self, parameters: AgesParameters) -> str:
        doses = [
            f"{percent(dose.coverage)} at {age(dose.age_months)}"
            for dose in last_years_routine(parameters)
            if dose.coverage
        ]
        return ", ".join([*doses, "no campaigns"]) if doses else ""

    def cautions(self, comparison: Compared) -> list[str]:
        return [*about_the_setting(comparison.scenario.parameters), *about_the_plans(comparison)]

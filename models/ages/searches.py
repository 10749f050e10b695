"""The strategies that the optimiser tries."""

from models.ages.doses import RoutineDose
from models.ages.parameters import AgesParameters
from models.ages.strategies import Schedule
from models.family.capabilities import Optimisable
from models.family.search import Limits, Search
from models.inputs.document import Scenario


class AgesSearches(Optimisable[AgesParameters, Schedule]):
    def searches(
        self, scenario: Scenario[AgesParameters, Schedule], limits: Limits
    ) -> list[Search[Schedule]]:
        def one_dose(effort: float) -> Schedule:
            return Schedule(
                routine=(RoutineDose(age_months=12, coverage=effort * limits.max_coverage),)
            )

        return [Search(one_dose)]

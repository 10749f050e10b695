"""Today's programme, as its history leaves it."""

from models.ages import timetable
from models.ages.parameters import AgesParameters
from models.ages.strategies import Schedule
from models.family.core import Model
from models.inputs.document import TODAY


class AgesToday(Model[AgesParameters, Schedule]):
    def baseline(self, parameters: AgesParameters) -> Schedule:
        routine = tuple(timetable.last_years_routine(parameters))
        is_given = any(dose.coverage for dose in routine)
        return Schedule(name=TODAY if is_given else "No vaccination", routine=routine)

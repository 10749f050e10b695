"""What a schedule takes to carry out."""

import math

from models.ages import timetable
from models.ages.parameters import AgesParameters
from models.ages.strategies import Schedule
from models.ages.tables import MONTHS
from models.family.capabilities import CountsPeople
from models.family.results import Delivery, Trajectory
from models.numerics.conventions import END_MARGIN


class AgesDelivery(CountsPeople[AgesParameters, Schedule]):
    def delivery(
        self, parameters: AgesParameters, strategy: Schedule, trajectory: Trajectory
    ) -> Delivery:
        years = math.ceil(trajectory.times[-1] - END_MARGIN)
        campaigns = timetable.planned(parameters, strategy, years).campaigns
        held = campaigns[campaigns[:, timetable.COVERAGE] > 0, timetable.MONTH] / MONTHS
        return Delivery(held, trajectory.times, trajectory.series["vaccination_cost"])

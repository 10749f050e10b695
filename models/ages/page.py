"""What this family puts on its page."""

from typing import Any

from models.ages.parameters import AgesParameters
from models.ages.presets import PRESETS
from models.ages.strategies import Schedule
from models.family.base import Family
from models.family.comparison import Comparison
from models.family.exhibits import Exhibit


class AgesPage(Family[AgesParameters, Schedule]):
    title = "Plan by age"
    question = "Which doses and campaigns, at which ages?"
    summary = (
        "A real country's population and programme. Compare routine doses and campaigns by age, "
        "and see who is still susceptible."
    )
    presets = PRESETS

    def exhibits(self, view: str, comparison: Comparison[AgesParameters, Any]) -> list[Exhibit]:
        return []

"""Real schedules in a real country: monthly birth cohorts, with doses and campaigns by age."""

from models.ages.family import Ages

__all__ = ["Ages"]

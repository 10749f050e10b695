"""Real schedules in a real country: monthly birth cohorts, with doses and campaigns by age."""

from models.ages.family import Ages
from models.ages.options import cards, wording

__all__ = ["Ages", "cards", "wording"]

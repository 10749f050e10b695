"""Up to eight draws of the disease's parameters at once, one to a lane, to well within 1%."""

from models.ages.solver.side_by_side.disease_free import disease_free_r
from models.ages.solver.side_by_side.solving import AT_ONCE, Drawn, solve_draws

__all__ = ["AT_ONCE", "Drawn", "disease_free_r", "solve_draws"]

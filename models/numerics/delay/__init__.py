"""A compiled solver for equations with fixed delays and jumps."""

from models.numerics.delay.solver import delay_solver
from models.numerics.delay.system import DelaySystem

__all__ = ["DelaySystem", "delay_solver"]

"""What the solver needs to be told about a system."""

from collections.abc import Callable
from typing import NamedTuple

from models.numerics.conventions import Array


class DelaySystem(NamedTuple):
    """Variables are ordered: first the controlled, then the transits, then plain integrals."""

    slopes: Callable[[float, Array, Array, float, Array], tuple[float, ...]]
    """`slopes(t, state, lagged, unit, settings)`, where `lagged[delay, variable]` is the past."""

    on_event: Callable[[float, Array, Array, float, Array], float]
    """`on_event(t, state, slopes_before, exponent, settings)` may change the state and the
    settings, and returns the time of the next event."""

    variables: int

    controlled: int
    """How many variables have their relative error controlled and their past kept."""

    transits: int
    """How many delays, from the first, have a transit variable. Its slope is an inflow, and its
    samples are what flowed in during the last delay. That is added up from positive pieces:
    inflow minus outflow would leave rounding error, of either sign, where next to nothing is."""

    infected: tuple[int, ...]
    """Variables held as multiples of `unit`, 2 to the power `exponent`, so that they never
    underflow. The peak is that of the last."""

    in_units: tuple[bool, ...]
    """For each delay, whether its lagged `infected` come in today's unit or as true values."""

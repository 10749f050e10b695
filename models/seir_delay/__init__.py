"""The delayed SEIR model of Nistal, De la Sen, Alonso-Quesada and Ibeas, by Fourier analysis."""

from models.seir_delay import cards
from models.seir_delay.family import SeirDelay

__all__ = ["SeirDelay", "cards"]

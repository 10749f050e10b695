"""The SVEIR model of Nistal et al., with two delays and regular or adaptive pulses."""

from models.sveir import cards
from models.sveir.family import Sveir

__all__ = ["Sveir", "cards"]

"""The seasonal SEIRS model of Gabrick et al., Chaos, doi 10.1063/5.0169834."""

from models.seirs import cards
from models.seirs.family import Seirs

__all__ = ["Seirs", "cards"]

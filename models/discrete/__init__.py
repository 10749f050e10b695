"""Discrete seasonal models of Cantó, Coll and Sánchez, doi 10.1016/j.amc.2014.05.104."""

from models.discrete import cards
from models.discrete.family import Discrete

__all__ = ["Discrete", "cards"]

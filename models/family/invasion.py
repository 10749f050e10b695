"""A rare infection on the disease-free cycle of a fixed schedule."""

from abc import ABC, abstractmethod

from models.numerics.roots import divisor_for_zero_growth


class Invasion(ABC):
    precision = 1e-10

    @abstractmethod
    def growth_rate(self, divisor: float = 1.0) -> float:
        """Per year, with transmission divided by this."""

    @abstractmethod
    def estimate(self) -> float:
        """Roughly the reproduction number. Below 1e-12 it is taken as it is."""

    def reproduction_number(self) -> float:
        return divisor_for_zero_growth(self.growth_rate, self.estimate(), self.precision)

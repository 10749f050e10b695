"""The disease and the population. The defaults are the paper's (section 6)."""

import math

from models.family.schedule import season
from models.inputs import common_fields, routine
from models.inputs.fields import DAYS_PER_YEAR
from models.inputs.opening import Opened
from models.numerics.conventions import Array


class SeirDelayParameters(Opened):
    """A seasonal disease whose immunity lasts a fixed time, and a vaccine whose does not end."""

    r0: float = common_fields.r0(common_fields.seir_r0(400, 0.5, 10, 1 / 70))
    seasonality: float = common_fields.seasonality(0.5)
    peak_time: float = common_fields.peak_time()
    latent_days: float = common_fields.latent_days(730.0, symbol="1/κ", longest=1460)
    infectious_days: float = common_fields.infectious_days(36.5, longest=365)
    immunity_years: float = common_fields.immunity_years(10, symbol="ω")
    routine_coverage: float = routine.routine_coverage(0.5)
    life_expectancy_years: float = routine.life_expectancy_years()
    reachable_births: float = routine.reachable_births()
    initial_infectious: float = common_fields.initial_infectious(0.001)

    @property
    def death_rate(self) -> float:
        """b₂"""
        return 1 / self.life_expectancy_years

    @property
    def reachable_rate(self) -> float:
        """b₃"""
        return self.death_rate * self.reachable_births

    @property
    def onset_rate(self) -> float:
        """κ"""
        return DAYS_PER_YEAR / self.latent_days

    @property
    def recovery_rate(self) -> float:
        """γ"""
        return DAYS_PER_YEAR / self.infectious_days

    @property
    def return_rate(self) -> float:
        """γ·exp(−b₂ω): how many become susceptible again for each who was infectious ω ago."""
        return self.recovery_rate * math.exp(-self.death_rate * self.immunity_years)

    @property
    def mean_transmission(self) -> float:
        """β₀"""
        rates = self.onset_rate, self.recovery_rate, self.death_rate
        return self.r0 / common_fields.seir_r0(1, *rates)

    def season(self, times: Array) -> Array:
        return season(times, self.seasonality, self.peak_time)

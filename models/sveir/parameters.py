"""The disease and the population. The defaults are the paper's pertussis (section 9)."""

import math

from models.inputs import common_fields, routine
from models.inputs.fields import DAYS_PER_YEAR, number, share, stage_days
from models.inputs.opening import Opened


class SveirParameters(Opened):
    """A disease with fixed latent and immune periods, and a vaccine that takes time to work."""

    r0: float = common_fields.r0(1.60875968)
    latent_days: float = common_fields.latent_days(8.0, symbol="τ", longest=365)
    infectious_days: float = common_fields.infectious_days(15.0, longest=150)
    immunity_years: float = common_fields.immunity_years(12, symbol="ω")
    disease_death_rate: float = number(
        "Death rate while ill",
        "Deaths per infectious person per year.",
        0,
        365,
        default=1 / 3.8,
        unit="per year",
        symbol="α",
        span=(0.01, 20),
        logarithmic=True,
    )
    routine_coverage: float = routine.routine_coverage(1.0)
    vaccine_onset_days: float = stage_days(
        "Vaccine works after",
        "The average time from a dose to full immunity.",
        default=4.0,
        symbol="1/γ₁",
        span=(0.5, 365),
        advanced=True,
    )
    breakthrough: float = share(
        "Risk until it works",
        "A newly vaccinated person's risk of infection, beside a susceptible person's.",
        default=0.2,
        symbol="δ",
        advanced=True,
    )
    saturation: float = number(
        "Saturation",
        "How far infection lags behind the number at risk; 0 is plain mass action.",
        0,
        100,
        default=0.18,
        symbol="η",
        span=(0, 2),
        advanced=True,
    )
    life_expectancy_years: float = routine.life_expectancy_years()
    reachable_births: float = routine.reachable_births()
    initial_infectious: float = common_fields.initial_infectious(1e-4)

    @property
    def death_rate(self) -> float:
        """b₂"""
        return 1 / self.life_expectancy_years

    @property
    def latency(self) -> float:
        """τ"""
        return self.latent_days / DAYS_PER_YEAR

    @property
    def recovery_rate(self) -> float:
        """γ"""
        return DAYS_PER_YEAR / self.infectious_days

    @property
    def maturing_rate(self) -> float:
        """γ₁"""
        return DAYS_PER_YEAR / self.vaccine_onset_days

    @property
    def removal_rate(self) -> float:
        """b₂ + α + γ"""
        return self.death_rate + self.disease_death_rate + self.recovery_rate

    @property
    def transmission(self) -> float:
        """β, from eq. 17 with S = 1 and V = 0."""
        survival = math.exp(-self.death_rate * self.latency)
        return self.r0 * self.removal_rate * (1 + self.saturation) / survival
